namespace I2cConformance.Captures;

/// <summary>The way into this project: a waveform file that has been opened, and can be checked or decoded.</summary>
internal sealed class OpenedCapture : IDisposable
{
    readonly CaptureOptions options;
    Capture capture;

    /// <summary>What the present pass through the file is for, as the progress display shows it.</summary>
    string purpose = "reading";

    /// <exception cref="InputException">The file cannot be read, or is no waveform.</exception>
    public OpenedCapture(string path, CaptureOptions options)
    {
        this.options = options;
        var source = CaptureSource.Open(path, options.StandardInput, share => options.Progress(purpose, share));
        try
        {
            capture = WithReadErrorsExplained(source.Name, () => CaptureFiles.Open(source, options.SampleRate));
        }
        catch (InputException)
        {
            source.Dispose();
            throw;
        }
    }

    public string Name => capture.Name;

    public int FileCount => capture is SaleaeCapture export ? export.Files.Count : 1;

    /// <summary>
    /// Opens and uses files one at a time, and gives the reason for each that is refused. A Saleae binary file holds
    /// one channel, so those of one folder make one capture, which is used after all the other files.
    /// </summary>
    public static ValueList<string> ForEach(
        IEnumerable<string> paths,
        CaptureOptions options,
        Action<OpenedCapture> use
    )
    {
        List<string?> refusals = [];
        Dictionary<string, OpenedCapture> saleaeExports = [];
        foreach (var path in paths)
        {
            var refusal = RefusalOf(() => UseOrSetAside(path));
            refusals.Add(refusal);
        }
        foreach (var export in saleaeExports.Values)
        {
            var refusal = RefusalOf(() => UseAndClose(export));
            refusals.Add(refusal);
        }
        return [.. refusals.OfType<string>()];

        void UseOrSetAside(string path)
        {
            var opened = new OpenedCapture(path, options);
            if (opened.capture is not SaleaeCapture channel)
            {
                UseAndClose(opened);
                return;
            }
            var folder = Path.GetDirectoryName(Path.GetFullPath(path)) ?? "";
            if (saleaeExports.TryGetValue(folder, out var export))
                export.capture = ((SaleaeCapture)export.capture).JoinedWith(channel);
            else
                saleaeExports[folder] = opened;
        }

        void UseAndClose(OpenedCapture opened)
        {
            using (opened)
                use(opened);
        }
    }

    /// <summary>Judges the capture by the rules.</summary>
    public CaptureReport Check() =>
        WithLines((reader, wiring) => CaptureCheck.Run(reader, wiring, options), ReportOfNoLines);

    /// <summary>Writes a line for each transaction.</summary>
    public TranscriptSummary Decode(TextWriter output) =>
        WithLines(
            (reader, wiring) => Transcript.Write(output, reader, wiring, options.Mode),
            withoutLines: () => new TranscriptSummary(Transactions: 0, CaptureNotes.OfNoLines(capture))
        );

    /// <summary>Gives each message to <paramref name="take"/>.</summary>
    /// <returns>The speed mode, or null if the file has no lines.</returns>
    public Mode? Messages(Action<Segment> take) =>
        WithLines<Mode?>((reader, wiring) => ReadMessages(reader, wiring, take), withoutLines: () => null);

    public void Dispose() => capture.Dispose();

    CaptureReport ReportOfNoLines() =>
        new(Name, capture.Format)
        {
            Notes = CaptureNotes.OfNoLines(capture),
            IsCutShort = capture.CutShort is not null,
        };

    Mode ReadMessages(LevelReader reader, Wiring wiring, Action<Segment> take)
    {
        using var pass = DecodingPass.Begin(reader, wiring, options.Mode, "decoding");
        if (!pass.IsTimed)
            throw capture.Error("the file has no usable time scale, so it cannot be played back. Give --sample-rate.");
        pass.DecodeMessages(take);
        return pass.Mode;
    }

    /// <summary>Finds SCL and SDA, and calls one function if the file has them and the other if it does not.</summary>
    T WithLines<T>(Func<LevelReader, Wiring, T> withLines, Func<T> withoutLines)
    {
        return WithReadErrorsExplained(Name, FindAndUse);

        T FindAndUse()
        {
            var reader = new LevelReader(capture, options.Supply, announce: next => purpose = next);
            var finder = new LineFinder(reader, GivenFormula("--scl", options.Scl), GivenFormula("--sda", options.Sda));
            var wiring = finder.Find();
            return wiring is null ? withoutLines() : withLines(reader, wiring);
        }
    }

    Formula? GivenFormula(string option, string? text) =>
        text is null ? null : new FormulaParser(capture, option).Parse(text);

    /// <summary>Does the action, and gives the message with which it refused its input, if it did.</summary>
    static string? RefusalOf(Action action)
    {
        try
        {
            action();
            return null;
        }
        catch (InputException error)
        {
            return error.Message;
        }
    }

    static T WithReadErrorsExplained<T>(string name, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InvalidDataException error)
        {
            throw new InputException($"{name}: the file is damaged, and cannot be unpacked. {error.Message}");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw InputException.Unreadable(name, error, isFolder: false);
        }
    }
}
