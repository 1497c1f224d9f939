namespace I2cConformance.Captures;

/// <summary>Where SCL and SDA are in a capture.</summary>
internal sealed record Wiring(Formula Scl, Formula Sda, LineChoice ChosenBy)
{
    /// <summary>What the user should know about this choice of lines.</summary>
    public ValueList<string> Notes { get; init; } = [];

    public Channel[] Channels => [.. Scl.Channels, .. Sda.Channels];

    public override string ToString() => $"SCL is {Scl} and SDA is {Sda}";
}
