namespace I2cConformance.Models;

/// <summary>A <see cref="Scenario"/> for a master, or a <see cref="Script"/> for a slave. Its string is the text of its case file.</summary>
public abstract record TestCase
{
    private protected TestCase() { }

    /// <summary>The START-to-STOP transactions asked for.</summary>
    public abstract int TransferCount { get; }

    /// <summary>The bytes asked for, other than addresses.</summary>
    public abstract int DataBytes { get; }
}
