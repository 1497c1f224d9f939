// The example core with nothing but a clock: it writes byte after byte to a bus where only it pulls the lines.
#include <chrono>
#include <cstdio>

#include "Vi2c_master.h"

int main()
{
    constexpr long CYCLES = 100'000'000;
    Vi2c_master core;
    core.valid = 1;
    core.data_in = 0xA5;
    auto began = std::chrono::steady_clock::now();
    for (long cycle = 0; cycle < CYCLES; cycle++) {
        core.rst_n = cycle > 4;
        core.command = cycle > 2'000;
        core.scl_in = !core.scl_pull;
        core.sda_in = !core.sda_pull;
        core.clk = 1;
        core.eval();
        core.clk = 0;
        core.eval();
    }
    std::printf("%.0f\n", CYCLES / std::chrono::duration<double>(std::chrono::steady_clock::now() - began).count());
}
