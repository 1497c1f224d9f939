namespace I2cConformance.Generators;

/// <summary>One duration of a case, with the means to adjust it.</summary>
/// <param name="Name">What a sentence calls it: "a stretch".</param>
/// <param name="Value">Its present value.</param>
/// <param name="Nominal">The value that would make it no disturbance.</param>
/// <param name="Set">Gives a case in which it has another value.</param>
internal sealed record AdjustableDuration(string Name, Time Value, Time Nominal, Func<TestCase, Time, TestCase> Set)
{
    /// <summary>The value that is one step nearer to nominal.</summary>
    public Time OneStepNearerNominal => Value > Nominal ? Durations.Before(Value) : Value + Time.Ns(1);

    public static AdjustableDuration Of<TCase>(string name, Time value, Time nominal, Func<TCase, Time, TCase> set)
        where TCase : TestCase => new(name, value, nominal, (testCase, time) => set((TCase)testCase, time));

    /// <summary>
    /// The nearest duration on the grid. Under a nanosecond, it is the low end of the duration's range.
    /// </summary>
    public Time Snap(Time time)
    {
        if (time >= Time.Ns(1))
            return Durations.OnGrid(time);
        return Value < Nominal ? Time.Zero : Nominal;
    }
}
