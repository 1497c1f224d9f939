using System.Globalization;

namespace I2cConformance.Captures;

/// <summary>Writes a capture's transactions as they are decoded, one a line: <c>0.000123400 S 68W A 0E A P</c>.</summary>
internal static class Transcript
{
    public static (long Transactions, ValueList<string> Notes) Write(
        TextWriter output,
        Probes probes,
        Wiring wiring,
        Mode? mode
    )
    {
        using var playback = Playback.Begin(probes, wiring, mode, "decoding");
        var transfer = 0;
        try
        {
            var follower = playback.Play(element =>
            {
                if (element is not Segment segment)
                    return;
                if (segment.Place.Transfer != transfer)
                    output.Write(
                        string.Create(
                            CultureInfo.InvariantCulture,
                            $"{(transfer > 0 ? "\n" : "")}{playback.Timebase.Seconds(segment.Began):0.000000000}"
                        )
                    );
                transfer = segment.Place.Transfer;
                foreach (var token in Notation.Tokens(segment))
                {
                    output.Write(' ');
                    output.Write(token);
                }
            });
            return (transfer, [.. CaptureNotes.OfDecoding(probes.Capture, playback, follower)]);
        }
        finally
        {
            output.Write(transfer > 0 ? "\n" : "");
        }
    }
}
