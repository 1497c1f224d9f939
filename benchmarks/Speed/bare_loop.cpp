// The example core with nothing but a clock: it writes byte after byte to a bus where only it pulls the lines.
// It prints the cycles that it ran in a second.
#include <chrono>
#include <cstdio>

#include "Vi2c_master.h"

int main()
{
    constexpr long CYCLES = 100'000'000;
    constexpr long RESET_CYCLES = 4;
    constexpr long START_CYCLES = 2'000;

    Vi2c_master core;
    core.valid = 1;
    core.data_in = 0xA5;
    auto began = std::chrono::steady_clock::now();
    for (long cycle = 0; cycle < CYCLES; cycle++) {
        core.rst_n = cycle > RESET_CYCLES;
        // Command 0 is a START, and 1 is a write.
        core.command = cycle > START_CYCLES;
        core.scl_in = !core.scl_pull;
        core.sda_in = !core.sda_pull;
        core.clk = 1;
        core.eval();
        core.clk = 0;
        core.eval();
    }

    std::chrono::duration<double> seconds = std::chrono::steady_clock::now() - began;
    std::printf("%.0f\n", CYCLES / seconds.count());
}
