namespace I2cConformance.Models;

/// <summary>The conditions that a target is tested under.</summary>
/// <param name="Mode">The speed mode that it claims.</param>
public sealed record Bench(Mode Mode = Mode.Standard)
{
    readonly Limits? limits;

    /// <summary>The mode's limits, unless replaced.</summary>
    public Limits Limits
    {
        get => (limits ?? Limits.Of(Mode)).With(Supports.Profile);
        init => limits = value;
    }

    internal bool IsHighSpeed => Mode >= Mode.HighSpeed;

    /// <summary>Those that apply to addresses and data.</summary>
    internal Limits DataLimits => IsHighSpeed ? Limits.HighSpeed ?? Limits : Limits;

    public Capabilities Supports { get; init; } = new();

    public Policy Policy { get; init; } = new();

    /// <summary>The simulated time that each pin, delay or clock call takes. It must be at least 1 ns.</summary>
    public Time CallCost
    {
        get;
        init =>
            field =
                value >= Time.Ns(1) && value <= Time.Ms(1)
                    ? value
                    : throw new ArgumentOutOfRangeException(nameof(value), "A call costs from 1 ns to 1 ms.");
    } = Time.Ns(10);
}
