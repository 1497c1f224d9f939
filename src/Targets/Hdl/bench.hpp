// A verilated design on the bus: its clock, its pins, and the skipping of time in which it only repeats itself.
// The generated file that includes this defines the HDL_ macros.
#include <algorithm>
#include <cstring>
#include <memory>
#include <vector>

#include "host.h"
#include "i2c_conform.h"
#if VM_TRACE
#include "verilated_vcd_c.h"
#endif

namespace {

constexpr int64_t NEVER = INT64_MAX, HALF_PERIOD = HDL_HALF_PERIOD_PS;
constexpr bool IS_CLOCKED = HALF_PERIOD > 0;

// Longer than the suite waits for any call, and short enough that time cannot overflow.
constexpr int64_t LONGEST_SKIP = 100'000'000'000'000;
constexpr int EDGES_PER_REPORT = 1024, MOST_DUMPS = 4'000'000;

class Bench {
public:
    Vm *top = nullptr;
    int64_t now = 0;

    void begin(const struct shared *shared, const char *dump_path)
    {
        end();
        bus = shared;
        context.reset(new VerilatedContext);
        context->threads(1);
        context->traceEverOn(VM_TRACE);
        top = new Vm(context.get());
#if VM_TRACE
        waves.reset(new VerilatedVcdC);
        top->trace(waves.get(), 99);
        waves->open(dump_path);
        (dumps = 0), (dumped_at = -1);
#endif
        now = edges = shown = 0;
        edge_at = IS_CLOCKED ? HALF_PERIOD : NEVER;
        top->scl_line = top->sda_line = 1;

        // Until its first reset the design's outputs mean nothing.
        is_connected = false;
        top->eval();
        resume();
    }

    void end()
    {
#if VM_TRACE
        if (waves)
            dump(now + 1);
        waves.reset();
#endif
        delete top;
        top = nullptr;
    }

    void reset()
    {
        top->resetting = 1;
        touch();
        if (IS_CLOCKED)
            for (int i = 0; i < HDL_RESET_CYCLES; i++)
                cycle();
        else
            run_until(now + 1'000'000);
        top->resetting = 0;
        is_connected = true;
        touch();
        run_until(now + HDL_SETTLING_PS);
    }

    // Every entry from glue begins with this, since the suite may have moved time and the lines on without the design.
    void resume()
    {
        if (bus->now > now) {
            edge_at = IS_CLOCKED ? edge_at + (bus->now - now) : NEVER;
            now = bus->now;
        }
        follow();
    }

    void report()
    {
        host_elapse(now, edges);
        edges = 0;
        resume();
    }

    // An input has changed.
    void touch()
    {
        evaluate();
        report();
    }

    void cycle()
    {
        if (top->clock)
            step();
        step();
        step();
    }

    // Takes turns until one gives true, or time is up. A turn must depend on nothing but the design.
    template <typename Turn> bool repeat(int64_t until, int64_t quiet_cycles, Turn turn)
    {
        for (limit = 0; now < until;) {
            if (turn())
                return true;
            if (now - changed_at > 2 * HALF_PERIOD * quiet_cycles)
                skip_repeats(until);
            else
                limit = 0;
        }
        return false;
    }

    // Runs until a test of the design's ports holds, or time is up.
    template <typename Test> bool watch(int64_t until, int64_t quiet_cycles, Test holds)
    {
        return repeat(until, quiet_cycles, [&] {
            coast(std::min({until, event_at, changed_at + 2 * HALF_PERIOD * quiet_cycles}), holds);
            return holds() || (cycle(), false);
        });
    }

    void run_until(int64_t until)
    {
        if (IS_CLOCKED)
            watch(until - 3 * HALF_PERIOD, 64, [] { return false; });
        while (IS_CLOCKED && edge_at <= until)
            step();
        while (event_at <= until)
            meet_event();
        now = std::max(now, until);
        report();
    }

    // The suite ends a slave's case from inside a report.
    [[noreturn]] void run()
    {
        for (;;) {
            run_until(event_at == NEVER ? now : IS_CLOCKED ? now + LONGEST_SKIP : event_at);
            if (event_at == NEVER)
                host_review();
        }
    }

private:
    const struct shared *bus = nullptr;
    std::unique_ptr<VerilatedContext> context;
    int64_t edge_at = 0, event_at = 0, changed_at = 0;
    int edges = 0, shown = 0;
    bool is_connected = false;

    std::vector<uint64_t> snapshot = std::vector<uint64_t>(sizeof(Vm__Syms) / 8);
    int64_t snapshot_at = 0;
    uint64_t turns = 0, limit = 0;
    size_t telltale = 0;

#if VM_TRACE
    std::unique_ptr<VerilatedVcdC> waves;
    int64_t dumped_at = -1;
    int dumps = 0;
#endif

    // A dump has one state for each time, so it is made only as time moves on.
    void dump([[maybe_unused]] int64_t next)
    {
#if VM_TRACE
        if (next > now && now > dumped_at && dumps++ < MOST_DUMPS)
            waves->dump(static_cast<uint64_t>(dumped_at = now));
#endif
    }

    void step()
    {
        while (__builtin_expect(event_at <= edge_at, 0))
            meet_event();
        dump(edge_at);
        now = edge_at;
        edge_at += HALF_PERIOD;
        top->clock ^= 1;
        evaluate();
        if (__builtin_expect(++edges >= EDGES_PER_REPORT, 0))
            report();
    }

    // Whole cycles in which nothing is due, with the books done only at the end. Nearly all of a run is spent here.
    template <typename Test> void coast(int64_t until, Test holds)
    {
        if (VM_TRACE || until <= edge_at || top->clock)
            return;
        const int most = static_cast<int>(std::min<int64_t>((until - edge_at) / std::max<int64_t>(HALF_PERIOD, 1), EDGES_PER_REPORT - 1 - edges)) & ~1;
        Vm *const top = this->top;
        CData &clock = top->clock, &drives = top->drives;
        const int still = shown;
        int done = 0;
        while (done < most && !holds()) {
            clock = 1;
            HDL_EVALUATE;
            if (done++, drives != still)
                break;
            clock = 0;
            HDL_EVALUATE;
            if (done++, drives != still)
                break;
        }
        if (done == 0)
            return;
        edge_at += done * HALF_PERIOD;
        (now = edge_at - HALF_PERIOD), (edges += done);
        if (drives != shown)
            show();
        if (clock)
            step();
    }

    void meet_event()
    {
        dump(event_at);
        now = std::max(now, event_at);
        report();
    }

    void evaluate()
    {
        HDL_EVALUATE;
        if (__builtin_expect(top->drives != shown, 0))
            show();
    }

    // If both lines change at once, SDA does so while SCL is low.
    __attribute__((noinline)) void show()
    {
        static int depth;
        if (!is_connected)
            return;
        if (++depth > 100) {
            depth = 0;
            host_crash("has a loop through its pins that never settles");
        }
        shown = top->drives;
        changed_at = now;
        host_elapse(now, 0);
        for (int line : {shown & 1 ? CONFORM_SCL : CONFORM_SDA, shown & 1 ? CONFORM_SDA : CONFORM_SCL})
            host_drive(line, shown >> line & 1 ? CONFORM_LOW : shown >> line & 4 ? CONFORM_HIGH : CONFORM_RELEASE);
        follow();
        depth = 0;
    }

    void follow()
    {
        event_at = bus->next_event;
        if (!bus->is_high[CONFORM_SCL])
            sense(top->scl_line, CONFORM_SCL);
        sense(top->sda_line, CONFORM_SDA);
        sense(top->scl_line, CONFORM_SCL);
    }

    void sense(CData &input, int line)
    {
        if (input == bus->is_high[line])
            return;
        input = bus->is_high[line];
        changed_at = now;
        evaluate();
    }

    // Brent's search for a cycle in the whole state. With the lines still, a design that has repeated itself will go on doing so.
    void skip_repeats(int64_t until)
    {
        const auto *state = reinterpret_cast<const uint64_t *>(top->rootp->vlSymsp);
        if (limit > 0 && snapshot_at > changed_at && state[telltale] == snapshot[telltale]) {
            telltale = std::mismatch(snapshot.begin(), snapshot.end(), state).first - snapshot.begin();
            if (telltale == snapshot.size()) {
                skip(now - snapshot_at, until);
                telltale = limit = 0;
                return;
            }
        }
        if (++turns < limit)
            return;
        std::copy_n(state, snapshot.size(), snapshot.begin());
        (snapshot_at = now), (turns = 0), (limit = 2 * limit + 1);
    }

    void skip(int64_t period, int64_t until)
    {
        // With no event to come the case may be over.
        if (event_at == NEVER) {
            report();
            host_review();
        }
        int64_t length = (std::min({until, event_at, now + LONGEST_SKIP}) - now) / period * period - period;
        if (length <= 0 || snapshot_at <= changed_at)
            return;
        dump(now + length);
        now += length;
        edge_at += length;
    }
};

}
