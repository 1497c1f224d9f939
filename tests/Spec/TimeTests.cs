namespace I2cConformance.Tests;

/// <summary>How times are written, read, rounded and compared.</summary>
internal static class TimeTests
{
    public static IEnumerable<Test> All() =>
        [
            Case("a time is shown in the largest unit that it fills", IsShownInLargestUnit),
            Case("a literal reads back as the same time", LiteralReadsBack),
            Case("times are read in any unit and letter case", IsReadInAnyUnit),
            Case("times round half up", RoundsHalfUp),
            Case("times compare, and add up", ComparesAndAddsUp),
        ];

    static void IsShownInLargestUnit()
    {
        static string Shown(long picoseconds) => $"{new Time(picoseconds)}";

        Equal(Shown(0), "0 ns");
        Equal(Shown(1), "1 ps");
        Equal(Shown(999), "999 ps");
        Equal(Shown(1_000), "1 ns");
        Equal(Shown(999_999), "999.999 ns");
        Equal(Shown(1_000_000), "1 µs");
        Equal(Shown(4_700_000), "4.7 µs");
        Equal(Shown(999_999_999), "999.999999 µs");
        Equal(Shown(1_000_000_000), "1 ms");
        Equal(Shown(999_000_000_000), "999 ms");
        Equal(Shown(1_000_000_000_000), "1 s");
        Equal(Shown(-1_500), "-1.5 ns");
    }

    static void LiteralReadsBack()
    {
        Time[] times = [new(1), Time.Ns(7), Time.Us(3), Time.Ms(25), Time.Seconds(2)];
        foreach (var time in times)
            Equal(Time.Parse(time.ToLiteral()), time);
    }

    static void IsReadInAnyUnit()
    {
        string[] spellings = ["4.7us", "4.7 µs", "4700NS", "0.0047 ms"];
        foreach (var text in spellings)
            Equal(Time.Parse(text)?.Picoseconds, 4_700_000, text);

        string[] refused = ["4.7", "-1us", "1e3ns", "0.1ps", "99999999s"];
        foreach (var text in refused)
            Equal(Time.Parse(text), null, text);
    }

    static void RoundsHalfUp()
    {
        static long ToThreeDigits(long picoseconds) => new Time(picoseconds).Rounded(3).Picoseconds;

        Equal(ToThreeDigits(12_349), 12_300);
        Equal(ToThreeDigits(12_350), 12_400);
        Equal(ToThreeDigits(999), 999);
        Equal(ToThreeDigits(9_996), 10_000);
        Equal(ToThreeDigits(-12_350), -12_400);
        Equal(ToThreeDigits(0), 0);
        Equal(ToThreeDigits(1_005), 1_010);
    }

    static void ComparesAndAddsUp()
    {
        var one = Time.Ns(1);
        var two = Time.Ns(2);
        Holds(one < two);
        Holds(!(one < Time.Ns(1)));
        Holds(two > one);
        Holds(!(two > Time.Ns(2)));
        Holds(one <= Time.Ns(1));
        Holds(!(two <= one));
        Holds(two >= Time.Ns(2));
        Holds(!(one >= two));

        Equal(Time.Min(one, two), one);
        Equal(Time.Max(one, two), two);
        Equal(one + two, Time.Ns(3));
        Equal(two - one, one);
        Equal(two * 3, Time.Ns(6));
        Equal(two / 2, one);
    }
}
