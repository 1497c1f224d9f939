using static I2cConformance.Tests.SpecChecks;

namespace I2cConformance.Tests;

/// <summary>The table of the times that were measured, and of their margins.</summary>
internal static class TimingTableTests
{
    public static IEnumerable<Test> All() =>
        [
            Case("the timing table has the least and the most of each interval", HasLeastAndMost),
            Case(
                "the table has the low phase before a repeated START, each edge's time, and margins below a maximum",
                HasEdgesAndMaximums
            ),
            Case("two tables join row by row", TablesJoin),
        ];

    static void HasLeastAndMost()
    {
        var wave = new Wave
        {
            Low = Time.Us(6),
            High = Time.Us(7),
            Hold = Time.Us(1),
            StartHold = Time.Us(8),
            StartSetup = Time.Us(9),
            StopSetup = Time.Us(11),
            BusFree = Time.Us(12),
        };
        wave.Start().Write(0xA0, acked: false).Wait(Time.Us(1));
        wave.Restart().Write(0xA0, acked: false).Wait(Time.Us(2)).Stop().Start();

        var rows = TableOf(wave).Rows(StandardMode.Limits);
        Same(
            rows.Select(row => $"{row.Parameter.RuleId} {row.Least} {row.Most} {row.Margin}"),
            "f-scl 13 µs 13 µs 3 µs",
            "t-low 6 µs 8 µs 1.3 µs",
            "t-high 7 µs 7 µs 3 µs",
            "t-hd-sta 8 µs 8 µs 4 µs",
            "t-su-sta 9 µs 9 µs 4.3 µs",
            "t-su-dat 5 µs 5 µs 4.75 µs",
            "t-hd-dat 1 µs 1 µs 1 µs",
            "t-su-sto 11 µs 11 µs 7 µs",
            "t-buf 12 µs 12 µs 7.3 µs"
        );
    }

    static void HasEdgesAndMaximums()
    {
        var wave = new Wave { Hold = Time.Us(1) };
        var trace = wave.Start().Write(0xA0).Wait(Time.Us(5)).Restart().Write(0xA0).Stop().BareLines;
        var ramps = trace.Samples.Select(sample => new Ramp(sample.At, sample.At + Time.Ns(200)));
        var table = new TimingTable();
        foreach (var element in Decoding.Elements(trace with { Ramps = [.. ramps] }))
            table.Take(element);

        var rows = table
            .Rows(StandardMode.Limits)
            .Where(row => row.Parameter.IsMaximum || row.Parameter.RuleId == "t-low");
        Same(
            rows.Select(row => $"{row.Parameter.RuleId} {row.Most} {row.Margin}"),
            "t-low 14.8 µs 5.1 µs",
            "t-vd 1 µs 2.45 µs",
            "t-rise 200 ns 800 ns",
            "t-fall 200 ns 100 ns"
        );
    }

    static void TablesJoin()
    {
        var faster = new Wave { High = Time.Us(6) };
        var slower = new Wave { High = Time.Us(9) };
        var table = TableOf(faster.Start().Write(0xA0).Stop());
        table.Add(TableOf(slower.Start().Write(0xA0).Stop()));

        var rows = table.Rows(StandardMode.Limits)[..3];
        Same(
            rows.Select(row => $"{row.Parameter.RuleId} {row.Least} {row.Most}"),
            "f-scl 16 µs 19 µs",
            "t-low 10 µs 10 µs",
            "t-high 6 µs 9 µs"
        );
    }

    static TimingTable TableOf(Wave wave)
    {
        PulseCache? cache = null;
        return StandardMode.CheckMaster(wave.Trace, ref cache).Timing!;
    }
}
