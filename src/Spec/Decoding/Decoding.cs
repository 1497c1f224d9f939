namespace I2cConformance.Spec;

/// <summary>Decodes the wires of a whole trace.</summary>
internal static class Decoding
{
    /// <summary>Everything on the wires, whatever was asked for and whatever went wrong.</summary>
    public static IReadOnlyList<Element> Elements(Trace trace)
    {
        List<Element> elements = [];
        ReadWires(trace with { Calls = [], Samples = Noise.Filtered(trace) }, elements.Add);
        return elements;
    }

    public static void ReadWires(Trace trace, Action<Element> emit)
    {
        if (trace.Samples.IsEmpty)
            return;
        var decoder = new Decoder(trace, trace.Samples[0], emit);
        for (var i = 1; i < trace.Samples.Length; i++)
        {
            if (trace.Ramps.IsEmpty)
                decoder.Feed(trace.Samples[i]);
            else
                decoder.Feed(trace.Samples[i], trace.Ramps[i]);
        }
        decoder.Flush(trace.End);
    }
}
