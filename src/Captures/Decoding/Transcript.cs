using System.Globalization;

namespace I2cConformance.Captures;

/// <summary>
/// Writes a capture's transactions as they are decoded, one a line: <c>0.000123400 S 68W A 0E A P</c>.
/// </summary>
internal sealed class Transcript
{
    readonly TextWriter output;
    readonly Timebase timebase;

    /// <summary>The number of the transaction whose line is being written, counted from 1.</summary>
    int transaction;

    Transcript(TextWriter output, Timebase timebase)
    {
        this.output = output;
        this.timebase = timebase;
    }

    public static TranscriptSummary Write(TextWriter output, LevelReader reader, Wiring wiring, Mode? mode)
    {
        using var pass = DecodingPass.Begin(reader, wiring, mode, "decoding");
        var transcript = new Transcript(output, pass.Timebase);
        try
        {
            var decoded = pass.DecodeMessages(transcript.WriteMessage);
            return new(transcript.transaction, [.. CaptureNotes.OfDecoding(pass, decoded)]);
        }
        finally
        {
            transcript.EndLine();
        }
    }

    void WriteMessage(Segment segment)
    {
        if (segment.Place.Transfer != transaction)
        {
            EndLine();
            output.Write(timebase.Seconds(segment.Began).ToString("0.000000000", CultureInfo.InvariantCulture));
            transaction = segment.Place.Transfer;
        }
        foreach (var token in Notation.Tokens(segment))
        {
            output.Write(' ');
            output.Write(token);
        }
    }

    void EndLine()
    {
        if (transaction > 0)
            output.Write('\n');
    }
}
