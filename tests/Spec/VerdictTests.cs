namespace I2cConformance.Tests;

/// <summary>The verdict on one interval, and how a rule's verdicts add up to its standing.</summary>
internal static class VerdictTests
{
    public static IEnumerable<Test> All() =>
        [
            Case(
                "an interval is undecidable up to the resolution from its limit, and no further",
                IntervalNearItsLimit
            ),
            Case("a rule held only if it held every time", VerdictsAddUp),
        ];

    static void IntervalNearItsLimit()
    {
        var limit = Time.Ns(100);
        Equal(Lasting(89).AtLeast(limit).AsBroken?.Measurement?.Excess, Time.Ns(11));
        Holds(Lasting(90).AtLeast(limit).IsUndecidable);
        Holds(Lasting(109).AtLeast(limit).IsUndecidable);
        Holds(Lasting(110).AtLeast(limit).IsHeld);
        Holds(Lasting(111).AtLeast(limit).IsHeld);

        Holds(Lasting(89).AtMost(limit).IsHeld);
        Holds(Lasting(90).AtMost(limit).IsHeld);
        Holds(Lasting(109).AtMost(limit).IsUndecidable);
        Holds(Lasting(110).AtMost(limit).IsUndecidable);
        var tooLong = Lasting(111).AtMost(limit).AsBroken?.Measurement;
        Equal(tooLong?.Excess, Time.Ns(11));
        Equal($"{tooLong}", "It took 111 ns; at most 100 ns is allowed.");
    }

    /// <summary>An interval that was measured with a resolution of 10 ns.</summary>
    static Interval Lasting(int nanoseconds) => new("It took", Time.Ns(5), Time.Ns(5 + nanoseconds), Time.Ns(10));

    static void VerdictsAddUp()
    {
        var held = new Tally(Held: 1, Violated: 0, Undecidable: 0);
        var violated = new Tally(Held: 0, Violated: 1, Undecidable: 0);
        var undecidable = new Tally(Held: 0, Violated: 0, Undecidable: 1);
        Equal(default(Tally).Standing, Standing.NotExercised);
        Equal(held.Standing, Standing.Held);
        Equal(new Tally(Held: 1, Violated: 0, Undecidable: 1).Standing, Standing.Undecidable);
        Equal(new Tally(Held: 1, Violated: 1, Undecidable: 1).Standing, Standing.Violated);
        Equal((held + undecidable).Standing, Standing.Undecidable);
        Equal((violated + held).Standing, Standing.Violated);
    }
}
