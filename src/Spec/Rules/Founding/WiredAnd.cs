using static I2cConformance.Spec.Verdict;

namespace I2cConformance.Spec;

/// <summary>Two outputs that fight make a short circuit. Driving high unopposed is left to open-drain.</summary>
internal static class WiredAnd
{
    public static readonly Rule Rule = Rule.Error(
            "wired-and",
            "UM10204 3.1.1",
            "No device drives a line high while another pulls it low."
        )
        .NeedsDrives()
        .ForEvery<LineRelease>(YieldsToLow);

    static Verdict YieldsToLow(LineRelease release) =>
        release switch
        {
            { Opposed: false } => NotApplicable,
            { Level: Level.High } => Broken(new DroveHighAgainstLow(release.By, release.Line)),
            _ => Held,
        };

    sealed record DroveHighAgainstLow(Role Culprit, Line Line)
        : Reason(
            Kind: Line.Name(),
            $"The {Culprit.Name()} drove {Line.Name()} high while another device pulled it low."
        );
}
