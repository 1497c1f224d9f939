namespace I2cConformance.Captures;

/// <summary>The way in: a capture, which can be checked or decoded.</summary>
internal sealed class OpenCapture : IDisposable
{
    readonly CaptureOptions options;
    Capture capture;
    string purpose = "reading";

    /// <exception cref="InputException">The file cannot be read, or is no waveform.</exception>
    public OpenCapture(string path, CaptureOptions options)
    {
        this.options = options;
        var source = Source.Open(path, options.StandardInput, share => options.Progress(purpose, share));
        try
        {
            capture = Guarded(source.Name, () => CaptureFiles.Open(source, options.SampleRate));
        }
        catch (InputException)
        {
            source.Dispose();
            throw;
        }
    }

    public string Name => capture.Name;

    public int FileCount => (capture as SaleaeCapture)?.Files.Count ?? 1;

    /// <summary>
    /// Opens files one at a time, and gives the reason for each that is refused. Saleae binary files are channels,
    /// so those of one folder make one capture.
    /// </summary>
    public static ValueList<string> ForEach(IEnumerable<string> paths, CaptureOptions options, Action<OpenCapture> use)
    {
        List<string> refusals = [];
        Dictionary<string, OpenCapture> exports = [];
        void Attempt(Action action)
        {
            try
            {
                action();
            }
            catch (InputException error)
            {
                refusals.Add(error.Message);
            }
        }
        void UseOnce(OpenCapture open)
        {
            using (open)
                use(open);
        }

        foreach (var path in paths)
            Attempt(() =>
            {
                var open = new OpenCapture(path, options);
                if (open.capture is not SaleaeCapture channel)
                    UseOnce(open);
                else if (
                    Path.GetDirectoryName(Path.GetFullPath(path)) + "" is var folder
                    && !exports.TryAdd(folder, open)
                )
                    exports[folder].capture = new SaleaeCapture(
                        [.. ((SaleaeCapture)exports[folder].capture).Files, .. channel.Files],
                        options.SampleRate
                    );
            });
        foreach (var export in exports.Values)
            Attempt(() => UseOnce(export));
        return [.. refusals];
    }

    public CaptureReport Check() =>
        WithLines(
            (probes, wiring) =>
                wiring is null
                    ? new CaptureReport(Name, capture.Format)
                    {
                        Notes = [.. CaptureNotes.OfNoLines(capture)],
                        IsCutShort = capture.CutShort is not null,
                    }
                    : CaptureCheck.Run(probes, wiring, options)
        );

    /// <summary>Writes a line for each transaction, and gives how many there were, with any notes.</summary>
    public (long Transactions, ValueList<string> Notes) Decode(TextWriter output) =>
        WithLines(
            (probes, wiring) =>
                wiring is null
                    ? (0, [.. CaptureNotes.OfNoLines(capture)])
                    : Transcript.Write(output, probes, wiring, options.Mode)
        );

    /// <summary>Gives out each message, and then the speed mode. It is null if the file has no lines.</summary>
    public Mode? Messages(Action<Segment> take) =>
        WithLines(
            (probes, wiring) =>
            {
                if (wiring is null)
                    return null;
                using var playback = Playback.Begin(probes, wiring, options.Mode, "decoding");
                if (playback.Timebase is Timebase.Untimed)
                    throw new InputException(
                        $"{Name}: the file has no usable time scale, so it cannot be played back. Give --sample-rate."
                    );
                playback.Play(element =>
                {
                    if (element is Segment segment)
                        take(segment);
                });
                return (Mode?)playback.Mode;
            }
        );

    public void Dispose() => capture.Dispose();

    static T Guarded<T>(string name, Func<T> read)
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

    T WithLines<T>(Func<Probes, Wiring?, T> use) => Guarded(Name, () =>
        {
            var probes = new Probes(capture, options.Supply, next => purpose = next);
            Formula? Given(string option, string? text) =>
                text is null ? null : SignalLookup.Parse(capture, option, text);
            return use(probes, new LineFinder(probes, Given("--scl", options.Scl), Given("--sda", options.Sda)).Find());
        });
}
