/*
 * The guard around each call into a target. Whatever would end the process, such as a signal, exit or a failed
 * assertion, becomes a jump back to host_call. So the case still has its trace, and the worker goes on to the next.
 */
#define _GNU_SOURCE
#include "guard.h"

#include <dlfcn.h>
#include <pthread.h>
#include <setjmp.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <ucontext.h>

/* The watchdog sends this to a target that has stopped making calls. */
#define INTERRUPT_SIGNAL SIGUSR2

/* The stack of the thread that runs the cases. NativeHost.StackSize is the same. */
#define STACK_SIZE (8 << 20)

/* Every function of a target takes at most four integers or pointers. They travel in registers, so one type does. */
typedef int target_function(size_t first, size_t second, size_t third, size_t fourth);

volatile sig_atomic_t in_target;
char *stack_top;

static sigjmp_buf way_out;
static pthread_t case_thread;
static struct sigaction runtime_handlers[NSIG];

/* Calls a function of the target, and gives the outcome. */
int host_call(target_function *function, size_t first, size_t second, size_t third, size_t fourth)
{
    int outcome = sigsetjmp(way_out, 0);
    if (outcome != RETURNED)
        return outcome;

    stack_top = __builtin_frame_address(0);
    in_target = true;
    shared.code = function(first, second, third, fourth);
    in_target = false;
    return RETURNED;
}

void leave_target(enum outcome outcome, int code, void *instruction)
{
    in_target = false;
    shared.code = code;
    shared.ended_at = instruction;
    siglongjmp(way_out, outcome);
}

void set_failure_text(const char *text)
{
    snprintf(shared.text, sizeof shared.text, "%s", text);
}

void host_crash(const char *how)
{
    set_failure_text(how);
    leave_target(DESIGN_CRASHED, 0, NULL);
}

void host_refuse(const char *why)
{
    set_failure_text(why);
    if (in_target)
        leave_target(GLUE_REFUSED, 0, NULL);
    fprintf(stderr, "%s\n", why);
    abort();
}

/* Only the thread that entered the target can jump out of it. */
static bool can_leave_target(void)
{
    return in_target && pthread_equal(pthread_self(), case_thread);
}

/* The linker sends a target's calls of exit, abort and the like to the __wrap_ functions. */

void __wrap_exit(int status)
{
    if (can_leave_target())
        leave_target(EXITED, status, CALL_SITE);
    exit(status);
}

void __wrap_abort(void)
{
    if (can_leave_target())
        leave_target(ABORTED, 0, CALL_SITE);
    abort();
}

void __wrap___assert_fail(const char *claim, const char *file, unsigned line, const char *function)
{
    set_failure_text(claim);
    if (can_leave_target())
        leave_target(ASSERTION_FAILED, 0, CALL_SITE);
    fprintf(stderr, "%s:%u: %s: assertion '%s' failed\n", file, line, function, claim);
    abort();
}

void __wrap___stack_chk_fail(void)
{
    if (can_leave_target())
        leave_target(STACK_SMASHED, 0, CALL_SITE);
    abort();
}

static void *interrupted_instruction(const ucontext_t *context)
{
#if defined(__x86_64__)
    return (void *)context->uc_mcontext.gregs[REG_RIP];
#elif defined(__aarch64__)
    return (void *)context->uc_mcontext.pc;
#else
    return NULL;
#endif
}

/* An overflow is a bad access near the far end of the stack. A large frame may reach well past that end. */
static bool is_stack_overflow(int number, const siginfo_t *info)
{
    intptr_t depth = (intptr_t)stack_top - (intptr_t)info->si_addr;
    return number == SIGSEGV && depth > STACK_LIMIT && depth < 2 * STACK_SIZE;
}

/* The .NET runtime has its own uses for these signals, such as to throw NullReferenceException. */
static void pass_to_runtime(int number, siginfo_t *info, void *context)
{
    struct sigaction *handler = &runtime_handlers[number];
    if (handler->sa_flags & SA_SIGINFO) {
        handler->sa_sigaction(number, info, context);
    } else {
        sigaction(number, handler, NULL);
        raise(number);
    }
}

static void on_signal(int number, siginfo_t *info, void *context)
{
    if (can_leave_target()) {
        if (is_stack_overflow(number, info))
            leave_target(STACK_OVERFLOWED, 0, NULL);
        enum outcome outcome = number == INTERRUPT_SIGNAL ? INTERRUPTED : SIGNALLED;
        leave_target(outcome, number, interrupted_instruction(context));
    }
    if (number != INTERRUPT_SIGNAL)
        pass_to_runtime(number, info, context);
}

static void catch_signals(void)
{
    static const int caught[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP, SIGABRT, INTERRUPT_SIGNAL};

    /* The handler runs on the spare stack that .NET gives each thread. It may never return, so it blocks nothing. */
    struct sigaction action = {
        .sa_sigaction = on_signal,
        .sa_flags = SA_SIGINFO | SA_ONSTACK | SA_NODEFER | SA_RESTART,
    };
    for (size_t i = 0; i < sizeof caught / sizeof *caught; i++)
        sigaction(caught[i], &action, &runtime_handlers[caught[i]]);
}

/* To be called once, on the thread that runs the cases. */
struct shared_state *host_open(void)
{
    catch_signals();
    case_thread = pthread_self();

    /* The host makes its symbols global, since a library that the user linked has no other way to find them. */
    Dl_info host;
    if (dladdr((void *)host_open, &host))
        dlopen(host.dli_fname, RTLD_NOW | RTLD_NOLOAD | RTLD_GLOBAL);
    return &shared;
}

/* Ends the present call into the target. It is called from another thread. */
void host_interrupt(void)
{
    pthread_kill(case_thread, INTERRUPT_SIGNAL);
}
