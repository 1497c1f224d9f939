namespace I2cConformance.Spec;

/// <summary>
/// A START or STOP inside a byte. It is usually a bit that moved at the wrong time, and its sender goes on with the
/// byte, so the edges after it look like more conditions and another broken message.
/// </summary>
/// <param name="BitsBefore">How many bits of its byte came before it.</param>
/// <param name="ClockMayLastUntil">Up to this time, further conditions are taken to be in the same clock.</param>
internal readonly record struct MisplacedCondition(int BitsBefore, Time ClockMayLastUntil)
{
    /// <summary>The condition that cut a segment. Its clock may stay high twice as long as the one before.</summary>
    public static MisplacedCondition Ending(Segment cut, Time sclRose)
    {
        var previousHigh = cut.LooseBits[^1].RawPulse.High;
        return new(cut.LooseBits.Count, Time.Max(cut.Ended, sclRose + previousHigh * 2));
    }

    /// <summary>Whether a later message has no clock, or just the bits that the cut byte was missing.</summary>
    public bool Explains(bool hasClocked, int looseBits)
    {
        const int ownClock = 1;
        var completesByte = looseBits > 0 && (BitsBefore + ownClock + looseBits) % ByteClocks.Count == 0;
        return !hasClocked || completesByte;
    }
}
