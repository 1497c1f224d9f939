using System.Runtime.CompilerServices;

namespace I2cConformance.Captures;

/// <summary>The range of one timing parameter in a capture, beside its limit.</summary>
internal sealed record TimingRow(TimingParameter Parameter, Time Least, Time Most, Time Limit)
{
    /// <summary>The value nearest the limit, or furthest past it.</summary>
    public Time Worst => Parameter.IsMaximum ? Most : Least;

    /// <summary>Negative if the worst value is past the limit.</summary>
    public Time Margin => Parameter.IsMaximum ? Limit - Most : Least - Limit;
}

/// <summary>Keeps the least and the most of each interval that the timing rules judge. High-speed mode has other limits, and is left out.</summary>
internal sealed class TimingTable
{
    Range period, low, high, startHold, startSetup, dataSetup, dataHold, dataValid, stopSetup, busFree, rise, fall;

    public void Take(Element element)
    {
        switch (element.IsHighSpeed ? null : element)
        {
            case Pulse pulse:
                low.Add(pulse.Low);
                high.Add(pulse.High);
                period.Add(pulse.Period);
                break;
            case DataChange change:
                dataSetup.Add(change.Setup);
                dataHold.Add(change.Hold);
                dataValid.Add(change.Valid);
                break;
            case Start start:
                low.Add(start.Low);
                startHold.Add(start.Hold);
                startSetup.Add(start.Setup);
                busFree.Add(start.BusFree);
                break;
            case Stop stop:
                low.Add(stop.Low);
                stopSetup.Add(stop.Setup);
                break;
            case Transition edge:
                (edge.IsRising ? ref rise : ref fall).Add(edge.Duration);
                break;
        }
    }

    /// <summary>Those that the capture shows, in the order of the rules.</summary>
    public ValueList<TimingRow> Rows(Limits limits)
    {
        (Rule Rule, Range Range)[] ranges =
        [
            (TimingRules.ClockFrequency, period), (TimingRules.LowTime, low), (TimingRules.HighTime, high), (TimingRules.StartHold, startHold),
            (TimingRules.StartSetup, startSetup), (TimingRules.DataSetup, dataSetup), (TimingRules.DataHold, dataHold), (TimingRules.DataValid, dataValid),
            (TimingRules.StopSetup, stopSetup), (TimingRules.BusFree, busFree), (TimingRules.RiseTime, rise), (TimingRules.FallTime, fall),
        ];
        List<TimingRow> rows = [];
        foreach (var (rule, range) in ranges)
            if (range.IsSeen && TimingParameter.All.First(parameter => parameter.RuleId == rule.Id) is var parameter)
                rows.Add(new(parameter, range.Least, range.Most, parameter.Of(limits)));
        return [.. rows];
    }

    struct Range
    {
        public bool IsSeen;
        public Time Least, Most;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(Interval? interval)
        {
            if (interval?.Length is { } length && (length < Least || length > Most || !IsSeen))
                (Least, Most, IsSeen) = IsSeen ? (Time.Min(Least, length), Time.Max(Most, length), true) : (length, length, true);
        }
    }
}
