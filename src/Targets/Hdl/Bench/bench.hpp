// Puts a verilated design on the bus. It runs the design's clock, passes on its drive of the lines, and shows it their
// levels. The suite's simulator is called only when a line changes or one of its events is due.
//
// Vm is Verilator's class for the Verilog that Wrapper.cs writes. BenchSource.cs defines the HDL_ macros. Times are in
// picoseconds. Any host_ function may end the case by a jump, so no local variable here may need a destructor.
#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>

#include "host.h"
#include "i2c_conform.h"
#include "repeat_finder.hpp"
#include "waveform.hpp"

#define RARELY(condition) __builtin_expect(condition, 0)

namespace {

constexpr int64_t NEVER = INT64_MAX;
constexpr int64_t HALF_PERIOD = HDL_HALF_PERIOD_PS;
constexpr int64_t PERIOD = 2 * HALF_PERIOD;

// A slave that SCL clocks has no clock of its own.
constexpr bool IS_CLOCKED = HALF_PERIOD > 0;

// 100 s is longer than the suite waits for any call, and short enough that time cannot overflow.
constexpr int64_t LONGEST_SKIP = 100'000'000'000'000;

// The wrapper's output "drives" has a bit for each line that the design pulls low, then one for each it drives high.
inline conform_level level_in(int drives, conform_line line)
{
    if (drives & (0b0001 << line))
        return CONFORM_LOW;
    if (drives & (0b0100 << line))
        return CONFORM_HIGH;
    return CONFORM_RELEASE;
}

// Lets the design's logic respond to its inputs.
__attribute__((always_inline)) inline void evaluate_logic(Vm *top)
{
    HDL_EVALUATE;
}

class Bench {
public:
    // Null outside a case.
    Vm *top = nullptr;

    // The design's time. The suite's lags behind it until the next report.
    int64_t now = 0;

    void begin_case(const struct shared_state *shared, const char *dump_path)
    {
        end_case();
        bus = shared;
        context.reset(new VerilatedContext);
        context->threads(1);
        context->traceEverOn(VM_TRACE);
        top = new Vm(context.get());
        waveform.open(top, dump_path);

        now = 0;
        next_edge = IS_CLOCKED ? HALF_PERIOD : NEVER;
        unreported_edges = 0;
        drives_on_bus = 0;
        is_connected = false;
        top->scl_line = 1;
        top->sda_line = 1;
        top->eval();
        catch_up();
    }

    void end_case()
    {
        waveform.close(now);
        delete top;
        top = nullptr;
    }

    // Holds the design in reset, joins it to the bus, and gives it its time to settle.
    void reset()
    {
        top->resetting = 1;
        apply_inputs();
        if (IS_CLOCKED)
            run_cycles(HDL_RESET_CYCLES);
        else
            run_until(now + UNCLOCKED_RESET);

        top->resetting = 0;
        is_connected = true;
        apply_inputs();
        run_until(now + HDL_SETTLING_PS);
    }

    // The suite may move time and the lines on without the design, so every call from glue begins with this.
    void catch_up()
    {
        if (bus->now > now) {
            next_edge = IS_CLOCKED ? next_edge + (bus->now - now) : NEVER;
            now = bus->now;
        }
        read_bus();
    }

    // Tells the suite how far time has come, and takes in whatever its devices did meanwhile.
    void report()
    {
        host_elapse(now, unreported_edges);
        unreported_edges = 0;
        catch_up();
    }

    // To be called when an input of the design has changed.
    void apply_inputs()
    {
        evaluate();
        report();
    }

    // A rising edge of the clock, and then a falling one.
    void run_cycle()
    {
        if (top->clock)
            run_edge();
        run_edge();
        run_edge();
    }

    void run_cycles(uint64_t count)
    {
        for (uint64_t i = 0; i < count; i++)
            run_cycle();
    }

    // Makes attempts until one gives true or time is up. An attempt runs the clock, and depends on the design alone.
    // Once the lines have been still for quiet_cycles, time in which the design only repeats itself is skipped.
    template <typename Attempt>
    bool keep_trying(int64_t until, int64_t quiet_cycles, Attempt attempt)
    {
        repeats.restart();
        while (now < until) {
            bool has_succeeded = attempt();
            if (has_succeeded)
                return true;
            if (now - still_since > PERIOD * quiet_cycles)
                skip_if_repeating(until);
            else
                repeats.restart();
        }
        return false;
    }

    // Runs until a condition on the design's ports holds, or time is up.
    template <typename Condition>
    bool wait_for(int64_t until, int64_t quiet_cycles, Condition holds)
    {
        return keep_trying(until, quiet_cycles, [&] {
            int64_t quiet_at = still_since + PERIOD * quiet_cycles;
            run_undisturbed(std::min({until, next_event, quiet_at}), holds);
            if (holds())
                return true;
            run_cycle();
            return false;
        });
    }

    void run_until(int64_t until)
    {
        if (IS_CLOCKED) {
            // A wait may overshoot by three edges, so the last ones are run singly.
            wait_for(until - 3 * HALF_PERIOD, QUIET_CYCLES_IN_DELAY, [] { return false; });
            while (next_edge <= until)
                run_edge();
        }
        while (next_event <= until)
            meet_event();
        now = std::max(now, until);
        report();
    }

    // Runs a slave. The suite ends its case from inside a report or a review.
    [[noreturn]] void run_for_ever()
    {
        for (;;) {
            if (next_event == NEVER)
                run_until(now);
            else
                run_until(IS_CLOCKED ? now + LONGEST_SKIP : next_event);
            if (next_event == NEVER)
                host_review();
        }
    }

private:
    static constexpr int64_t UNCLOCKED_RESET = 1'000'000;
    static constexpr int64_t QUIET_CYCLES_IN_DELAY = 64;
    static constexpr int EDGES_PER_REPORT = 1024;
    static constexpr int DEEPEST_FEEDBACK = 100;

    const struct shared_state *bus = nullptr;
    std::unique_ptr<VerilatedContext> context;
    Waveform waveform;
    RepeatFinder repeats;

    int64_t next_edge = 0;   // Of the design's clock.
    int64_t next_event = 0;  // Of the suite's devices.
    int64_t still_since = 0; // When a line, or the design's drive of one, last changed.
    int unreported_edges = 0;
    int drives_on_bus = 0;
    int feedback_depth = 0;

    // Until its first reset is over the design's outputs mean nothing, so they are kept off the bus.
    bool is_connected = false;

    void run_edge()
    {
        while (RARELY(next_event <= next_edge))
            meet_event();
        waveform.before_moving(now, next_edge);
        now = next_edge;
        next_edge += HALF_PERIOD;
        top->clock ^= 1;
        evaluate();
        unreported_edges++;
        if (RARELY(unreported_edges >= EDGES_PER_REPORT))
            report();
    }

    // Runs whole cycles in which no event or report is due, and so can leave the accounting until they are over.
    template <typename Condition>
    void run_undisturbed(int64_t until, Condition holds)
    {
        if (VM_TRACE || until <= next_edge || top->clock)
            return;
        int64_t edges_in_time = (until - next_edge) / std::max<int64_t>(HALF_PERIOD, 1);
        int64_t edges_before_report = EDGES_PER_REPORT - 1 - unreported_edges;
        int most_edges = static_cast<int>(std::min(edges_in_time, edges_before_report));
        int edges = toggle_clock(top, most_edges & ~1, drives_on_bus, holds);
        if (edges == 0)
            return;

        next_edge += edges * HALF_PERIOD;
        now = next_edge - HALF_PERIOD;
        unreported_edges += edges;
        if (top->drives != drives_on_bus)
            write_bus();
        if (top->clock)
            run_edge();
    }

    // Stops early if the condition holds or the design's drives change, and gives the number of edges made. Nearly all
    // of a run is spent in this loop. It is static so that it touches no member, and all it needs stays in registers.
    template <typename Condition>
    static int toggle_clock(Vm *top, int most_edges, int first_drives, Condition holds)
    {
        CData &clock = top->clock;
        const CData &drives = top->drives;
        int edges = 0;
        while (edges < most_edges && !holds()) {
            clock = 1;
            evaluate_logic(top);
            edges++;
            if (drives != first_drives)
                break;

            clock = 0;
            evaluate_logic(top);
            edges++;
            if (drives != first_drives)
                break;
        }
        return edges;
    }

    // Moves on to the suite's next event, and lets it happen.
    void meet_event()
    {
        waveform.before_moving(now, next_event);
        now = std::max(now, next_event);
        report();
    }

    void evaluate()
    {
        evaluate_logic(top);
        if (RARELY(top->drives != drives_on_bus))
            write_bus();
    }

    // Puts the design's drives on the bus. It then sees the new levels, and may answer by changing its drives again.
    __attribute__((noinline)) void write_bus()
    {
        if (!is_connected)
            return;
        feedback_depth++;
        if (feedback_depth > DEEPEST_FEEDBACK) {
            feedback_depth = 0;
            host_crash("has a loop through its pins that never settles");
        }

        drives_on_bus = top->drives;
        still_since = now;
        host_elapse(now, 0);

        // If both lines change at once, SDA does so while SCL is low.
        if (level_in(drives_on_bus, CONFORM_SCL) == CONFORM_LOW) {
            write_line(CONFORM_SCL);
            write_line(CONFORM_SDA);
        } else {
            write_line(CONFORM_SDA);
            write_line(CONFORM_SCL);
        }
        read_bus();
        feedback_depth = 0;
    }

    void write_line(conform_line line)
    {
        host_drive(line, level_in(drives_on_bus, line));
    }

    // Shows the design the lines. Here too, if both have changed then SDA did so while SCL was low.
    void read_bus()
    {
        next_event = bus->next_event;
        if (!bus->is_high[CONFORM_SCL])
            read_line(CONFORM_SCL, top->scl_line);
        read_line(CONFORM_SDA, top->sda_line);
        read_line(CONFORM_SCL, top->scl_line);
    }

    void read_line(conform_line line, CData &input)
    {
        if (input == bus->is_high[line])
            return;
        input = bus->is_high[line];
        still_since = now;
        evaluate();
    }

    // If the design is going round a loop, jumps over whole rounds of it, to just short of the next thing that is due.
    void skip_if_repeating(int64_t until)
    {
        if (!repeats.has_repeated(top, now, still_since))
            return;
        int64_t round_length = now - repeats.snapshot_time();

        // With no event to come the case may be over.
        if (next_event == NEVER) {
            report();
            host_review();
        }

        int64_t horizon = std::min({until, next_event, now + LONGEST_SKIP});
        int64_t rounds = (horizon - now) / round_length - 1;
        bool have_lines_moved = still_since >= repeats.snapshot_time();
        if (rounds <= 0 || have_lines_moved)
            return;

        int64_t skipped = rounds * round_length;
        waveform.before_moving(now, now + skipped);
        now += skipped;
        next_edge += skipped;
    }
};

Bench bench;

} // namespace
