// The root of a design's library. It takes in the functions for glue, and adds those that the suite and Verilator call.
#pragma once

#include <unistd.h>

#include <cstring>
#include <string>

#include "helpers.hpp"
#include "register_buses.hpp"

namespace {

// The time of a conform_ call passes through here, so that the design runs during the delays of its driver.
void run_design_for(int64_t duration)
{
    prepare_to_run();
    bench.run_until(bench.now + duration);
}

// Gives " at core.v:12", or nothing if the place is not known.
std::string describe_place(const char *path, int line)
{
    if (!path || !*path)
        return "";
    const char *last_slash = std::strrchr(path, '/');
    const char *file = last_slash ? last_slash + 1 : path;
    return std::string(" at ") + file + ":" + std::to_string(line);
}

[[noreturn]] void crash_at(const char *what, const char *path, int line)
{
    // It is static because host_crash jumps past destructors.
    static std::string how;
    how = what + describe_place(path, line);
    host_crash(how.c_str());
}

} // namespace

// Verilator calls these three where it would otherwise end the process.

void vl_finish(const char *path, int line, const char *)
{
    crash_at("ran $finish", path, line);
}

void vl_stop(const char *path, int line, const char *)
{
    crash_at("failed an assertion, or ran $stop or $fatal,", path, line);
}

void vl_fatal(const char *path, int line, const char *, const char *message)
{
    std::string what = std::string("could not be simulated: ") + message;
    crash_at(what.c_str(), path, line);
}

// The suite calls these three, by the names in NativeFunctions.cs.

extern "C" void hdl_begin_case(const char *target_folder, const char *dump_path)
{
    // The design may name files, as for $readmemh, relative to its target file.
    static bool has_changed_folder = false;
    if (!has_changed_folder) {
        chdir(target_folder);
        has_changed_folder = true;
    }

    has_pending_inputs = false;
    const struct shared_state *shared = host_attach_design(run_design_for);
    bench.begin_case(shared, dump_path);
    bench.reset();
}

extern "C" void hdl_run_slave(void)
{
    prepare_to_run();
    bench.run_for_ever();
}

extern "C" void hdl_end_case(void)
{
    bench.end_case();
}
