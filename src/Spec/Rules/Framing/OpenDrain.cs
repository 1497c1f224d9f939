using static I2cConformance.Spec.Verdict;

namespace I2cConformance.Spec;

/// <summary>
/// This is only a warning, since the standard permits a push-pull SCL on a bus with one master and no stretching.
/// Driving high against another device is left to wired-and.
/// </summary>
internal static class OpenDrain
{
    public static readonly Rule Rule = Rule.Warning(
            "open-drain",
            "UM10204 3.1.1",
            "A device pulls a line low or lets go of it, and never drives it high."
        )
        .NeedsDrives()
        .ForEvery<LineRelease>(LeavesLineToPullUp);

    static Verdict LeavesLineToPullUp(LineRelease release) =>
        release switch
        {
            { Opposed: true } => NotApplicable,
            { Level: Level.High } => Broken(new DroveHigh(release.By, release.Line)),
            _ => Held,
        };

    sealed record DroveHigh(Role Culprit, Line Line)
        : Reason(
            Kind: Line.Name(),
            $"The {Culprit.Name()} drove {Line.Name()} high instead of leaving it to the pull-up."
        );
}
