namespace I2cConformance.Reports;

/// <summary>A label above a waveform in the HTML report: a condition, a byte, an acknowledge or a stray bit.</summary>
/// <param name="From">When it begins.</param>
/// <param name="To">When it ends. A condition ends as it begins.</param>
/// <param name="Text">What it says.</param>
/// <param name="Kind">Its class in page.css.</param>
internal sealed record WaveToken(Time From, Time To, string Text, string Kind)
{
    /// <summary>The tokens of one message, in order.</summary>
    public static IEnumerable<WaveToken> AllIn(Segment segment)
    {
        if (!segment.IsContinuation)
            yield return Condition(segment.Began, segment.IsRepeated ? "Sr" : "S");
        foreach (var wireByte in segment.Bytes)
        {
            var from = wireByte.RawPulses[0].Rose;
            var to = wireByte.RawPulses[ClockNumbers.BitsPerByte - 1].Ended;
            yield return wireByte.Index == 0 ? Address(from, to, wireByte.Value) : Data(from, to, wireByte.Value);
            yield return Acknowledge(wireByte.Acknowledge, wireByte.IsAcked);
        }
        foreach (var pulse in segment.LooseBits)
            yield return new(pulse.Rose, pulse.Ended, pulse.Bit ? "1" : "0", "loose");
        if (segment.Closing == Closing.Stop)
            yield return Condition(segment.Ended, "P");
    }

    static WaveToken Condition(Time at, string name) => new(at, at, name, "condition");

    static WaveToken Address(Time from, Time to, int firstByte)
    {
        var direction = (Direction)(firstByte & 1);
        var address = firstByte >> 1;
        return new(from, to, $"{direction.Name()} 0x{address:X2}", "address");
    }

    static WaveToken Data(Time from, Time to, int value) => new(from, to, $"{value:X2}", "data");

    static WaveToken Acknowledge(Pulse pulse, bool isAcked) =>
        isAcked ? new(pulse.Rose, pulse.Ended, "A", "ack") : new(pulse.Rose, pulse.Ended, "N", "nack");
}
