using System.Text;

namespace I2cConformance.Captures;

/// <summary>Tells a file's format from its content.</summary>
internal static class CaptureFiles
{
    public const string WhatToExport = "Export the two lines as VCD, FST, sigrok .sr, CSV, or Saleae Logic 2 binary.";

    const int BinaryHeadLength = 32;
    const int TextHeadLength = 8_192;

    static readonly string[] VcdKeywords =
    [
        "$timescale",
        "$var",
        "$scope",
        "$date",
        "$version",
        "$comment",
        "$enddefinitions",
    ];

    /// <param name="source">The file. The capture takes it over.</param>
    /// <param name="givenRate">A sample rate to use in place of the file's.</param>
    public static Capture Open(CaptureSource source, double? givenRate)
    {
        var head = source.OpenBytes().ReadHeadAndClose(BinaryHeadLength);
        if (head.Length == 0)
            throw source.Error("the file is empty.");
        if (ZipMembers.Recognises(head))
            return new SigrokCapture(source, givenRate);
        if (SaleaeFile.Recognises(head))
            return new SaleaeCapture([new SaleaeFile(source)], givenRate);
        if (FstConverter.Recognises(head))
            return new VcdCapture(source, () => new FstConverter(source), "FST", givenRate);
        return OpenText(source, givenRate);
    }

    static Capture OpenText(CaptureSource source, double? givenRate)
    {
        var head = source.OpenText().ReadHeadAndClose(TextHeadLength);
        var text = Encoding.UTF8.GetString(head);
        if (VcdKeywords.Any(keyword => text.Contains(keyword, StringComparison.OrdinalIgnoreCase)))
            return new VcdCapture(source, source.OpenText, "VCD", givenRate);

        // A text file may be padded with zeros at its end, but has none elsewhere.
        var isBinary = head.AsSpan().TrimEnd((byte)0).Contains((byte)0);
        if (isBinary)
            throw source.Error($"this is not a waveform format that can be read. {WhatToExport}");
        return new CsvCapture(source, givenRate);
    }
}
