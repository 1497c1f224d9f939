/* What the host's own files share. None of it is exported, so it cannot clash with a name in a target. */
#ifndef CONFORM_GUARD_H
#define CONFORM_GUARD_H

#include <signal.h>

#include "host.h"

#pragma GCC visibility push(hidden)

/* How a call into a target ended. NativeOutcome.cs has the same values, and says what each means. */
enum outcome {
    RETURNED,
    STOPPED,
    INTERRUPTED,
    SIGNALLED,
    STACK_OVERFLOWED,
    EXITED,
    ABORTED,
    ASSERTION_FAILED,
    STACK_SMASHED,
    BAD_ARGUMENT,
    DESIGN_CRASHED,
    GLUE_REFUSED,
};

/* A target that uses more stack than this has overflowed it. The thread has twice as much, so .NET never runs short. */
#define STACK_LIMIT (4 << 20)

/* The call that reached this function. Its return address is just past it, which may be on the next source line. */
#define CALL_SITE ((char *)__builtin_return_address(0) - 1)

extern struct shared_state shared;

/* True while a target's code runs in a case, and false while the simulator's does. */
extern volatile sig_atomic_t in_target;

/* Where the stack stood when the present call into the target began. */
extern char *stack_top;

/* Jumps out of the target and back to host_call. It needs in_target, since the jump must cross no .NET frame. */
_Noreturn void leave_target(enum outcome outcome, int code, void *instruction);

/* Sets the words that go with a failure. */
void set_failure_text(const char *text);

#pragma GCC visibility pop

#endif
