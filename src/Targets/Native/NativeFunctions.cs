namespace I2cConformance.Targets;

/// <summary>The names of the functions that the suite looks for in a target's library.</summary>
internal static class NativeFunctions
{
    // The user writes these. They are declared and explained in i2c_conform.h.
    public const string Reset = "target_reset";

    public const string Transfer = "target_transfer";

    public const string ByteStart = "target_byte_start";
    public const string ByteRestart = "target_byte_restart";
    public const string ByteWrite = "target_byte_write";
    public const string ByteRead = "target_byte_read";
    public const string ByteStop = "target_byte_stop";

    public const string RegisterWrite = "target_register_write";
    public const string RegisterRead = "target_register_read";

    public const string Edge = "target_edge";
    public const string Timer = "target_timer";

    public const string Poll = "target_poll";

    public const string Addressed = "target_addressed";
    public const string Received = "target_received";
    public const string Requested = "target_requested";
    public const string Started = "target_started";
    public const string Stopped = "target_stopped";

    // The library of an HDL design has these, from design_library.hpp.
    public const string BeginDesignCase = "hdl_begin_case";
    public const string RunDesignAsSlave = "hdl_run_slave";
    public const string EndDesignCase = "hdl_end_case";

    // This is the host's, and is found through any library that links to the host.
    public const string Delay = "conform_delay_ns";
}
