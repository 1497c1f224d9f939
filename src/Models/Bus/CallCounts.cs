namespace I2cConformance.Models;

/// <summary>The pin, delay and clock calls that a target has made since its supervisor's last review.</summary>
/// <remarks>Native code shares this memory and counts in place, so the fields must stay in this order.</remarks>
internal struct CallCounts
{
    /// <summary>The calls from one review to the next.</summary>
    public const int PerReview = 64;

    /// <summary>The calls that are left before the next review.</summary>
    public int CallsUntilReview;

    public int PinReads;
    public int ClockReads;
    public int Delays;

    /// <summary>Edges of an HDL design's clock, each of which counts as a call.</summary>
    public int ClockEdges;

    public static CallCounts Fresh => new() { CallsUntilReview = PerReview };

    /// <summary>All the calls. Costly work counts as many, so this can exceed <see cref="PerReview"/>.</summary>
    public readonly int Made => PerReview - CallsUntilReview;
}
