namespace I2cConformance.Targets;

/// <summary>How a call into native code ended. The values are those of <c>enum outcome</c> in guard.h.</summary>
internal enum NativeOutcome
{
    Returned,

    /// <summary>The suite ended the case, from inside a pin, delay or clock call.</summary>
    Stopped,

    /// <summary>The watchdog ended it, because the target had stopped making such calls.</summary>
    Interrupted,

    /// <summary>A fatal signal came, such as SIGSEGV.</summary>
    Signalled,

    StackOverflowed,

    Exited,

    Aborted,

    AssertionFailed,

    /// <summary>The compiler's guard found that a buffer on the stack had been overrun.</summary>
    StackSmashed,

    /// <summary>The target passed a line or a level that the header does not have.</summary>
    BadArgument,

    /// <summary>An HDL design ended its own simulation, or could not be simulated.</summary>
    DesignCrashed,

    /// <summary>A design's glue made a mistake, such as naming a port that is not there.</summary>
    GlueRefused,
}
