namespace I2cConformance.Engine;

/// <summary>What came of trying to make a fault happen again on a fresh target, with no short cuts.</summary>
internal abstract record Confirmation
{
    Confirmation() { }

    /// <summary>It happened again.</summary>
    public sealed record Confirmed(Counterexample Counterexample) : Confirmation;

    /// <summary>It came of the search's own short cuts. The search should go on with this much patience.</summary>
    public sealed record Refuted(Patience PatienceNeeded) : Confirmation;

    /// <summary>It was on the wire, but the target does not do it again from a fresh start.</summary>
    public sealed record Unrepeatable : Confirmation;
}
