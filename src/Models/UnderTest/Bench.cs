namespace I2cConformance.Models;

/// <summary>The conditions that a target is tested under: its speed, its claims and how it is judged.</summary>
/// <param name="Mode">The speed mode that the target claims.</param>
public sealed record Bench(Mode Mode = Mode.Standard)
{
    static readonly Time LeastCallCost = Time.Ns(1);
    static readonly Time MostCallCost = Time.Ms(1);

    /// <summary>Null for the mode's own.</summary>
    readonly Limits? limits;

    /// <summary>
    /// The timing limits that the target is held to. They are those of its mode unless you set others, and they take in
    /// those of SMBus if <see cref="Supports"/> claims it.
    /// </summary>
    public Limits Limits
    {
        get => (limits ?? Limits.Of(Mode)).With(Supports.Profile);
        init => limits = value;
    }

    /// <summary>What the target claims to do, which decides what it is tried with.</summary>
    public Capabilities Supports { get; init; } = new();

    /// <summary>Which rules count as errors or warnings or not at all, and which findings are accepted.</summary>
    public Policy Policy { get; init; } = new();

    /// <summary>The simulated time that each call to <see cref="Pins"/> takes. The default is 10 ns.</summary>
    /// <exception cref="ArgumentOutOfRangeException">It is set to less than 1 ns or more than 1 ms.</exception>
    public Time CallCost
    {
        get;
        init
        {
            if (value < LeastCallCost || value > MostCallCost)
                throw new ArgumentOutOfRangeException(nameof(value), "A call costs from 1 ns to 1 ms.");
            field = value;
        }
    } = Time.Ns(10);

    internal bool IsHighSpeed => Mode >= Mode.HighSpeed;

    /// <summary>The limits for addresses and data. In High-speed mode, those for the master code are others.</summary>
    internal Limits DataLimits => IsHighSpeed ? (Limits.HighSpeed ?? Limits) : Limits;
}
