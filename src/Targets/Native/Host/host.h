/*
 * The host is the native library that stands between the suite and a target in C, C++ or an HDL. This header has what
 * it shares with NativeHost.cs and with the bench of an HDL design. It is no part of the users' interface.
 */
#ifndef CONFORM_HOST_H
#define CONFORM_HOST_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/*
 * The memory through which native code and the simulator in .NET talk. SharedState in NativeHost.cs has the same
 * layout. Times are in picoseconds, and the arrays are indexed by conform_line.
 */
struct shared_state {
    int64_t now;
    int64_t next_event;  /* Until this time the lines change only if the target changes them. */
    int64_t call_cost;   /* What each pin, delay or clock call takes. */
    int64_t timer_delay; /* The argument of a request to set the timer. */

    /* The suite reviews these counts at intervals, to tell a busy target from one that hangs. */
    int32_t calls_until_review;
    int32_t pin_reads;
    int32_t clock_reads;
    int32_t delays;
    int32_t design_edges;

    int32_t own_level[2]; /* How the target drives each line. */
    int32_t is_high[2];   /* How it sees each line. */

    int32_t code;   /* What the last call returned, or the signal, exit status or bad argument that ended it. */
    void *ended_at; /* The instruction at which it ended early, if that is known. */

    /* Calls the simulator. It gives zero to go on, and anything else to end the case. */
    int (*serve)(int request, int line, int level);

    char text[4096]; /* The words that go with a failure. */
};

/* The rest is for the bench of an HDL design, which keeps time itself. */

/* From here on, a pin or delay call passes its time through run_for, so that the design's clock runs meanwhile. */
const struct shared_state *host_attach_design(void (*run_for)(int64_t duration));

/* Says that time has reached this point, in so many edges of the design's clock. */
void host_elapse(int64_t now, int32_t edges);

/* Lets the suite end the case, if it is over. In that event it does not return. */
void host_review(void);

/* Drives a line, and takes no time to do so. */
void host_drive(int line, int level);

/* Ends the case with a finding. The words complete "The master ...". */
__attribute__((noreturn)) void host_crash(const char *how);

/* Ends the run because of a mistake in the user's glue. */
__attribute__((noreturn)) void host_refuse(const char *why);

#ifdef __cplusplus
}
#endif

#endif
