namespace I2cConformance.Captures;

/// <summary>How often something happened in a capture, and when it first did.</summary>
internal readonly record struct Occurrences(long Count, Time First)
{
    /// <summary>These, and some more at one instant.</summary>
    public Occurrences Plus(Time at, int count = 1) => new(Count + count, Count > 0 ? First : at);
}
