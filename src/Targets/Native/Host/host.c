/*
 * The suite's side of i2c_conform.h: pins and time. NativeHost.cs is its other half.
 *
 * A driver makes millions of these calls, and a call into .NET costs far more than any of them. So reads and delays
 * work on the shared state alone, and the simulator is called only when it has something to do.
 */
#include "host.h"

#include "guard.h"
#include "i2c_conform.h"

/* What the simulator is asked to do, once it has caught up with shared.now. Request in NativeHost.cs is the same. */
enum request { REQUEST_ADVANCE, REQUEST_REVIEW, REQUEST_DRIVE, REQUEST_TIMER };

#define PS_PER_NS 1000

/* A delay is cut to an hour, so that time cannot overflow. */
#define LONGEST_DELAY_NS 3600000000000u

struct shared_state shared;

/* Null unless the target is an HDL design. */
static void (*run_design_for)(int64_t duration);

/* Calls the simulator, and does not return if that ends the case. Only a drive has a line and a level. */
static void send_request(enum request request, int line, int level)
{
    /* An overflow inside .NET would end the process, so one that is near is caught here. */
    ptrdiff_t stack_used = stack_top - (char *)__builtin_frame_address(0);
    if (stack_used > STACK_LIMIT)
        leave_target(STACK_OVERFLOWED, 0, NULL);

    in_target = false;
    bool is_case_over = shared.serve(request, line, level) != 0;
    if (is_case_over)
        leave_target(STOPPED, 0, NULL);
    in_target = true;
}

static inline void ask_simulator(enum request request)
{
    send_request(request, 0, 0);
}

/* Lets time pass. Constructors and destructors of static objects run outside any case, and for them none does. */
static inline void spend(int64_t duration)
{
    if (!in_target)
        return;
    if (run_design_for) {
        run_design_for(duration);
        return;
    }

    shared.calls_until_review--;
    if (shared.calls_until_review <= 0)
        ask_simulator(REQUEST_REVIEW);
    shared.now += duration;
    if (shared.now >= shared.next_event)
        ask_simulator(REQUEST_ADVANCE);
}

/* Ends the case if an argument is not one of its enum's values. */
static inline void check_argument(unsigned value, unsigned largest, const char *type_name, void *call_site)
{
    if (value > largest) {
        set_failure_text(type_name);
        leave_target(BAD_ARGUMENT, (int)value, call_site);
    }
}

static inline int64_t delay_in_ps(uint64_t ns)
{
    uint64_t limited = ns < LONGEST_DELAY_NS ? ns : LONGEST_DELAY_NS;
    return PS_PER_NS * (int64_t)limited;
}

void conform_drive(conform_line line, conform_level level)
{
    if (!in_target)
        return;
    check_argument(line, CONFORM_SDA, "conform_line", CALL_SITE);
    check_argument(level, CONFORM_HIGH, "conform_level", CALL_SITE);
    spend(shared.call_cost);
    host_drive(line, level);
}

bool conform_read(conform_line line)
{
    /* Outside a case the bus is idle. */
    if (!in_target)
        return true;
    check_argument(line, CONFORM_SDA, "conform_line", CALL_SITE);
    shared.pin_reads++;
    spend(shared.call_cost);
    return shared.is_high[line];
}

void conform_delay_ns(uint64_t ns)
{
    shared.delays++;
    spend(shared.call_cost + delay_in_ps(ns));
}

void conform_set_timer_ns(uint64_t ns)
{
    /* The call has its own cost, and the timer starts after that. */
    conform_delay_ns(0);
    shared.timer_delay = delay_in_ps(ns);
    if (in_target)
        ask_simulator(REQUEST_TIMER);
}

uint64_t conform_now_ns(void)
{
    /* A constructor may wait on the clock, so outside a case each reading is a microsecond later than the last. */
    static uint64_t ns_outside_cases;
    if (!in_target) {
        ns_outside_cases += 1000;
        return ns_outside_cases;
    }

    shared.clock_reads++;
    spend(shared.call_cost);
    return (uint64_t)shared.now / PS_PER_NS;
}

/* A polling slave's main loop. Going round it costs a call, so that time passes even if a turn makes none. */
int host_repeat(void (*poll)(void))
{
    for (;;) {
        poll();
        conform_read(CONFORM_SCL);
    }
}

const struct shared_state *host_attach_design(void (*run_for)(int64_t duration))
{
    run_design_for = run_for;
    return &shared;
}

void host_elapse(int64_t now, int32_t edges)
{
    shared.now = now;
    shared.design_edges += edges;
    shared.calls_until_review -= edges;
    if (shared.calls_until_review <= 0)
        ask_simulator(REQUEST_REVIEW);
    else if (shared.now >= shared.next_event)
        ask_simulator(REQUEST_ADVANCE);
}

void host_review(void)
{
    /* To the suite, a design with nothing to do looks like a driver that only waits. */
    shared.delays++;
    shared.calls_until_review = 0;
    ask_simulator(REQUEST_REVIEW);
}

void host_drive(int line, int level)
{
    if (shared.own_level[line] == level)
        return;
    shared.own_level[line] = level;
    send_request(REQUEST_DRIVE, line, level);
}
