namespace I2cConformance.Captures;

/// <summary>What a user can say about a capture, where the file is silent or wrong.</summary>
internal sealed record CaptureOptions
{
    /// <summary>A signal's name, or a <see cref="Formula"/>. If it is null, the line is searched for.</summary>
    public string? Scl { get; init; }

    /// <inheritdoc cref="Scl"/>
    public string? Sda { get; init; }

    /// <summary>If it is null, the mode is inferred from the clock.</summary>
    public Mode? Mode { get; init; }

    public Profile Profile { get; init; }

    public Policy Policy { get; init; } = new();

    /// <summary>Gives the limits to use in place of a mode's own.</summary>
    public Func<Limits, Limits> OwnLimits { get; init; } = limits => limits;

    /// <summary>A sample rate to use in place of the file's, in hertz.</summary>
    public double? SampleRate { get; init; }

    /// <summary>The supply of analog data, in volts. If it is null, each line's high level is measured.</summary>
    public double? Supply { get; init; }

    public Func<Stream> StandardInput { get; init; } = Console.OpenStandardInput;

    /// <summary>Is told what the pass through the file is for, and how far it has come, from 0 to 1.</summary>
    public Action<string, double> Progress { get; init; } = (_, _) => { };
}
