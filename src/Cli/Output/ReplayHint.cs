namespace I2cConformance.Cli;

/// <summary>Writes the command that a report offers for replaying a counterexample.</summary>
/// <param name="Target">The target, as the user names it.</param>
/// <param name="Mode">The mode to ask for, or null for the target's own.</param>
internal sealed record ReplayHint(string Target, Mode? Mode)
{
    public string CommandFor(string casePath) =>
        Mode is { } mode
            ? Shell.Command("replay", Target, casePath, "--mode", mode.Name())
            : Shell.Command("replay", Target, casePath);
}
