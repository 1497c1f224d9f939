namespace I2cConformance.Targets;

/// <summary>A slave that runs a loop of its own: <c>target_poll</c> in C, or the clock of an HDL design.</summary>
internal sealed class NativePollingSlave(TargetLibrary library, string function) : IPollingSlave
{
    /// <summary>The loop stays in native code, so this returns only when the case is over.</summary>
    public void Poll() => library.Repeat(library.Find(function));
}
