using System.Text;

namespace I2cConformance.Captures;

/// <summary>Tells a file's format from its content.</summary>
internal static class CaptureFiles
{
    public const string WhatToExport = "Export the two lines as VCD, FST, sigrok .sr, CSV, or Saleae Logic 2 binary.";

    /// <param name="source">The file. The capture takes it over.</param>
    /// <param name="rate">A sample rate to use in place of the file's.</param>
    public static Capture Open(Source source, double? rate) =>
        Source.Head(source.Bytes(), 32) switch
        {
            [] => throw source.Error("the file is empty."),
            [(byte)'P', (byte)'K', 3, 4, ..] => new SigrokCapture(source, rate),
            var head when SaleaeFile.Recognises(head) => new SaleaeCapture([new(source)], rate),
            var head when FstConverter.Recognises(head) => FstConverter.Open(source, rate),
            _ => OpenText(source, rate),
        };

    static Capture OpenText(Source source, double? rate)
    {
        var head = Source.Head(source.Text(), 8192);
        var text = Encoding.UTF8.GetString(head);
        return ((string[])["$timescale", "$var", "$scope", "$date", "$version", "$comment", "$enddefinitions"]).Any(
                keyword => text.Contains(keyword, StringComparison.OrdinalIgnoreCase)
            )
                ? new VcdCapture(source, source.Text, "VCD", rate)
            : head.AsSpan().TrimEnd((byte)0).Contains((byte)0)
                ? throw source.Error($"this is not a waveform format that can be read. {WhatToExport}")
            : new CsvCapture(source, rate);
    }
}
