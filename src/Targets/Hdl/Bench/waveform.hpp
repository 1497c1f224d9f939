// The dump of a design's own signals, for --signals. In a build without tracing it does nothing, and costs nothing.
#pragma once

#include <cstdint>
#include <memory>

#if VM_TRACE
#include "verilated_vcd_c.h"
#endif

namespace {

#if VM_TRACE

class Waveform {
public:
    void open(Vm *top, const char *path)
    {
        file.reset(new VerilatedVcdC);
        top->trace(file.get(), HIERARCHY_DEPTH);
        file->open(path);
        states = 0;
        last_time = -1;
    }

    // A dump has one state for each time. So the present state is written only when time is about to move on.
    void before_moving(int64_t now, int64_t next)
    {
        if (next <= now || now <= last_time || states >= MOST_STATES)
            return;
        file->dump(static_cast<uint64_t>(now));
        states++;
        last_time = now;
    }

    void close(int64_t now)
    {
        if (file)
            before_moving(now, now + 1);
        file.reset();
    }

private:
    static constexpr int HIERARCHY_DEPTH = 99;
    static constexpr int MOST_STATES = 4'000'000;

    std::unique_ptr<VerilatedVcdC> file;
    int states = 0;
    int64_t last_time = -1;
};

#else

class Waveform {
public:
    void open(Vm *, const char *) {}
    void before_moving(int64_t, int64_t) {}
    void close(int64_t) {}
};

#endif

} // namespace
