using System.Runtime.CompilerServices;

namespace I2cConformance.Spec;

/// <summary>The range of one timing parameter, beside its limit.</summary>
internal sealed record TimingRow(TimingParameter Parameter, Time Least, Time Most, Time Limit)
{
    /// <summary>Negative if the worst value is past the limit.</summary>
    public Time Margin => Parameter.IsMaximum ? Limit - Most : Least - Limit;
}

/// <summary>Keeps the least and the most of each interval that the timing rules judge.</summary>
internal sealed class TimingTable
{
    /// <summary>In the order of <see cref="TimingParameter.All"/>.</summary>
    enum Row
    {
        Period,
        Low,
        High,
        StartHold,
        StartSetup,
        DataSetup,
        DataHold,
        DataValid,
        StopSetup,
        BusFree,
        Rise,
        Fall,
    }

    public Time[] Least { get; init; } = Filled(Time.Forever);

    public Time[] Most { get; init; } = Filled(new Time(long.MinValue));

    /// <summary>Whether an element has any interval that the table keeps.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Measures(Element element) =>
        element.Kind
            is ElementKind.Pulse
                or ElementKind.DataChange
                or ElementKind.Start
                or ElementKind.Stop
                or ElementKind.Transition;

    /// <summary>Takes in the intervals of an element. One that follows a stretch is left out.</summary>
    /// <param name="element">Any element.</param>
    /// <param name="isLate">It is a bit from a device that lengthened the low phase, so tVD does not bind it.</param>
    public void Take(Element element, bool isLate = false)
    {
        switch (element)
        {
            case Pulse pulse:
                Add(Row.Low, pulse.Low);
                Add(Row.High, pulse.Stretched ? null : pulse.High);
                Add(Row.Period, pulse.Period);
                break;
            case DataChange change:
                Add(Row.DataSetup, change.Setup);
                Add(Row.DataHold, change.Hold);
                Add(Row.DataValid, isLate ? null : change.Valid);
                break;
            case Start start:
                Add(Row.Low, start.Low);
                Add(Row.StartHold, start.Hold);
                Add(Row.StartSetup, start.Stretched ? null : start.Setup);
                Add(Row.BusFree, start.BusFree);
                break;
            case Stop stop:
                Add(Row.Low, stop.Low);
                Add(Row.StopSetup, stop.Stretched ? null : stop.Setup);
                break;
            case Transition edge:
                Add(edge.IsRising ? Row.Rise : Row.Fall, edge.Duration);
                break;
        }
    }

    public void Add(TimingTable other)
    {
        for (var row = 0; row < Least.Length; row++)
        {
            Least[row] = Time.Min(Least[row], other.Least[row]);
            Most[row] = Time.Max(Most[row], other.Most[row]);
        }
    }

    /// <summary>The parameters that were seen, in the order of the rules.</summary>
    public ValueList<TimingRow> Rows(Limits limits)
    {
        var rows = TimingParameter.All.Select(
            (parameter, row) => new TimingRow(parameter, Least[row], Most[row], parameter.Of(limits))
        );
        return [.. rows.Where(row => row.Least <= row.Most)];
    }

    static Time[] Filled(Time value)
    {
        var rows = new Time[(int)Row.Fall + 1];
        rows.AsSpan().Fill(value);
        return rows;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    void Add(Row row, Interval? interval)
    {
        if (interval?.Length is not { } length)
            return;
        if (length < Least[(int)row])
            Least[(int)row] = length;
        if (length > Most[(int)row])
            Most[(int)row] = length;
    }
}
