/*
 * The suite's side of i2c_conform.h, and the guard around each call into a target. NativeHost.cs is its other half.
 * Reads and delays stay in C until the simulator has something to do. A target is only ever unwound by a jump that
 * crosses C frames alone.
 */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <pthread.h>
#include <setjmp.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <ucontext.h>

#include "host.h"
#include "i2c_conform.h"
#include "reload.h"

enum request { ADVANCE, REVIEW, DRIVE, TIMER };
enum outcome { RETURNED, STOPPED, INTERRUPTED, SIGNALLED, OVERFLOWED, EXITED, ABORTED, ASSERTED, SMASHED, MISUSED, CRASHED, REFUSED };

#define INTERRUPT SIGUSR2
#define LONGEST_DELAY_NS 3600000000000u
#define STACK_LIMIT (4 << 20)
#define STACK_SIZE (8 << 20)

static struct shared bus;
static void (*run_design)(int64_t time);
static sigjmp_buf guard;
static pthread_t runner;
static char *stack_top;
static volatile sig_atomic_t in_target;
static struct sigaction runtime_handlers[NSIG];

static bool is_guarded(void) { return in_target && pthread_equal(pthread_self(), runner); }

static _Noreturn void leave(enum outcome outcome, int code, void *where)
{
    in_target = 0;
    bus.code = code;
    bus.where = where;
    siglongjmp(guard, outcome);
}

/* A return address is just past its call, which may be the first byte of the next line. */
#define CALLER ((char *)__builtin_return_address(0) - 1)

static void serve(enum request request, int line, int level)
{
    if (stack_top - (char *)__builtin_frame_address(0) > STACK_LIMIT)
        leave(OVERFLOWED, 0, NULL);
    in_target = 0;
    if (bus.serve(request, line, level))
        leave(STOPPED, 0, NULL);
    in_target = 1;
}

/* Constructors and destructors of static objects run outside any case, and see an idle bus. */
static inline void spend(int64_t time)
{
    if (!in_target)
        return;
    if (run_design) {
        run_design(time);
        return;
    }
    if (--bus.left <= 0)
        serve(REVIEW, 0, 0);
    bus.now += time;
    if (bus.now >= bus.next_event)
        serve(ADVANCE, 0, 0);
}

static inline bool is_valid(unsigned value, unsigned most, const char *what, void *caller)
{
    if (value > most && in_target) {
        snprintf(bus.text, sizeof bus.text, "%s", what);
        leave(MISUSED, (int)value, caller);
    }
    return in_target;
}

void conform_drive(conform_line line, conform_level level)
{
    if (!is_valid(line, CONFORM_SDA, "conform_line", CALLER) || !is_valid(level, CONFORM_HIGH, "conform_level", CALLER))
        return;
    spend(bus.cost);
    host_drive(line, level);
}

bool conform_read(conform_line line)
{
    if (!is_valid(line, CONFORM_SDA, "conform_line", CALLER))
        return true;
    bus.pin_reads++;
    spend(bus.cost);
    return bus.is_high[line];
}

static inline int64_t picoseconds(uint64_t ns) { return 1000 * (int64_t)(ns < LONGEST_DELAY_NS ? ns : LONGEST_DELAY_NS); }

void conform_delay_ns(uint64_t ns)
{
    bus.delays++;
    spend(bus.cost + picoseconds(ns));
}

void conform_set_timer_ns(uint64_t ns)
{
    conform_delay_ns(0);
    bus.timer = picoseconds(ns);
    if (in_target)
        serve(TIMER, 0, 0);
}

uint64_t conform_now_ns(void)
{
    static uint64_t outside_a_case;
    if (!in_target)
        return outside_a_case += 1000;
    bus.clock_reads++;
    spend(bus.cost);
    return (uint64_t)bus.now / 1000;
}

const struct shared *host_clock(void (*run_for)(int64_t time))
{
    run_design = run_for;
    return &bus;
}

void host_elapse(int64_t now, int32_t edges)
{
    bus.now = now;
    bus.edges += edges;
    bus.left -= edges;
    if (bus.left <= 0)
        serve(REVIEW, 0, 0);
    else if (bus.now >= bus.next_event)
        serve(ADVANCE, 0, 0);
}

void host_review(void)
{
    bus.delays++;
    bus.left = 0;
    serve(REVIEW, 0, 0);
}

void host_drive(int line, int level)
{
    if (bus.own_level[line] != level) {
        bus.own_level[line] = level;
        serve(DRIVE, line, level);
    }
}

void host_crash(const char *how)
{
    snprintf(bus.text, sizeof bus.text, "%s", how);
    leave(CRASHED, 0, NULL);
}

void host_refuse(const char *why)
{
    snprintf(bus.text, sizeof bus.text, "%s", why);
    if (in_target)
        leave(REFUSED, 0, NULL);
    fprintf(stderr, "%s\n", why);
    abort();
}

/* The linker sends a target's calls of these functions here, so that a case that makes one still has its trace. */

void __wrap_exit(int status)
{
    if (is_guarded())
        leave(EXITED, status, CALLER);
    exit(status);
}

void __wrap_abort(void)
{
    if (is_guarded())
        leave(ABORTED, 0, CALLER);
    abort();
}

void __wrap___assert_fail(const char *claim, const char *file, unsigned line, const char *function)
{
    snprintf(bus.text, sizeof bus.text, "%s", claim);
    if (is_guarded())
        leave(ASSERTED, 0, CALLER);
    fprintf(stderr, "%s:%u: %s: assertion '%s' failed\n", file, line, function, claim);
    abort();
}

void __wrap___stack_chk_fail(void)
{
    if (is_guarded())
        leave(SMASHED, 0, CALLER);
    abort();
}

static void *instruction(const ucontext_t *context)
{
#if defined(__x86_64__)
    return (void *)context->uc_mcontext.gregs[REG_RIP];
#elif defined(__aarch64__)
    return (void *)context->uc_mcontext.pc;
#else
    return NULL;
#endif
}

static void on_signal(int number, siginfo_t *info, void *context)
{
    if (is_guarded()) {
        intptr_t depth = (intptr_t)stack_top - (intptr_t)info->si_addr;
        if (number == SIGSEGV && depth > STACK_LIMIT && depth < 2 * STACK_SIZE)
            leave(OVERFLOWED, 0, NULL);
        leave(number == INTERRUPT ? INTERRUPTED : SIGNALLED, number, instruction(context));
    }
    if (number == INTERRUPT)
        return;

    /* The .NET runtime has its own uses for these signals. */
    struct sigaction *theirs = &runtime_handlers[number];
    if (theirs->sa_flags & SA_SIGINFO) {
        theirs->sa_sigaction(number, info, context);
    } else {
        sigaction(number, theirs, NULL);
        raise(number);
    }
}

/* To be called once, on the thread that runs the cases. The runtime has given it a stack for signal handlers. */
struct shared *host_open(void)
{
    static const int caught[] = { SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP, SIGABRT, INTERRUPT };
    struct sigaction action = { .sa_sigaction = on_signal, .sa_flags = SA_SIGINFO | SA_ONSTACK | SA_NODEFER | SA_RESTART };
    for (size_t i = 0; i < sizeof caught / sizeof *caught; i++)
        sigaction(caught[i], &action, &runtime_handlers[caught[i]]);
    runner = pthread_self();

    /* A library that the user linked has no other way to find the conform_ functions. */
    Dl_info self;
    if (dladdr((void *)host_open, &self))
        dlopen(self.dli_fname, RTLD_NOW | RTLD_NOLOAD | RTLD_GLOBAL);
    return &bus;
}

void *host_load(const char *path)
{
    srand(1);
    void *library = load_afresh(path);
    if (!library) {
        const char *error = dlerror();
        size_t length = strlen(path);
        snprintf(bus.text, sizeof bus.text, "%s", strncmp(error, path, length) == 0 ? error + length + strspn(error + length, ": ") : error);
    }
    return library;
}

void host_unload(void *library)
{
    unload(library);
    fflush(stdout);
}

/* The offset of an instruction in the library that holds a function, or 0 if it is somewhere else. */
size_t host_offset(void *where, void *function)
{
    Dl_info found, library;
    return dladdr(where, &found) && dladdr(function, &library) && found.dli_fbase == library.dli_fbase
        ? (size_t)((char *)where - (char *)library.dli_fbase)
        : 0;
}

/* Every function of a target takes at most four integers or pointers, and those travel in registers. */
int host_call(int (*function)(size_t, size_t, size_t, size_t), size_t a, size_t b, size_t c, size_t d)
{
    int outcome = sigsetjmp(guard, 0);
    if (outcome != RETURNED)
        return outcome;
    stack_top = __builtin_frame_address(0);
    in_target = 1;
    bus.code = function(a, b, c, d);
    in_target = 0;
    return RETURNED;
}

/* A slave's main loop. Going round it costs a call, so that time passes even if a turn makes none. */
int host_repeat(void (*poll)(void))
{
    for (;;) {
        poll();
        conform_read(CONFORM_SCL);
    }
}

void host_interrupt(void) { pthread_kill(runner, INTERRUPT); }
