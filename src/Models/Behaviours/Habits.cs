namespace I2cConformance.Models;

/// <summary>
/// What the generators should know of a part. Only <see cref="LeastHold"/> and <see cref="Timeout"/> bear on a verdict.
/// </summary>
public sealed record Habits
{
    /// <summary>How many bytes at the start of a write say where the rest go, the high one first.</summary>
    public int PointerLength { get; init; } = 1;

    /// <summary>The low byte of a 10-bit address, which counts as the first byte of the pointer.</summary>
    internal byte? Prefix { get; init; }

    /// <summary>Pointers at or near which something happens, such as a wrap or a special register.</summary>
    public ValueList<int> Landmarks { get; init; } = [0];

    /// <summary>Operations that mean something to the part, and that chance would seldom make.</summary>
    public ValueList<Operation> Commands { get; init; } = [];

    /// <summary>How long the part may be busy after a write.</summary>
    public Time Settling { get; init; }

    /// <summary>The data hold time that the part needs, if that is more than the standard's.</summary>
    public Time LeastHold { get; init; }

    /// <summary>The part gives up on a message whose clock stands still this long.</summary>
    public Time Timeout { get; init; } = Time.Forever;
}
