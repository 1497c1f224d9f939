namespace I2cConformance.Models;

/// <summary>
/// One test case: a <see cref="Scenario"/> for a master, or a <see cref="Script"/> for a slave. Its
/// <see cref="object.ToString"/> gives the text of its case file, which <see cref="CaseFile"/> reads back.
/// </summary>
public abstract record TestCase
{
    private protected TestCase() { }

    /// <summary>How many transactions it asks for, each from a START to a STOP.</summary>
    public abstract int TransferCount { get; }

    /// <summary>How many bytes it asks for, other than addresses.</summary>
    public abstract int DataBytes { get; }
}
