/* What host.c shares with NativeHost.cs and with the bench of an HDL design. It is no part of the users' interface. */
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Times are in picoseconds. */
struct shared {
    int64_t now, next_event, cost, timer;
    int32_t left, pin_reads, clock_reads, delays, edges;
    int32_t own_level[2], is_high[2];
    int32_t code;
    void *where;
    int (*serve)(int request, int line, int level);
    char text[4096];
};

/* From here on, a pin or delay call passes its time through this function, so that a design's clock runs meanwhile. */
const struct shared *host_clock(void (*run_for)(int64_t time));

/* Time has reached this point, in so many edges of the design's clock. */
void host_elapse(int64_t now, int32_t edges);

/* Lets the suite end the case, if it is over. */
void host_review(void);

/* A drive that takes no time. */
void host_drive(int line, int level);

/* The first is a finding, and completes "The master ...". The second is a mistake in the glue. */
__attribute__((noreturn)) void host_crash(const char *how);
__attribute__((noreturn)) void host_refuse(const char *why);

#ifdef __cplusplus
}
#endif
