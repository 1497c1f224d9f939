namespace I2cConformance.Reports;

/// <summary>
/// The sentence for each kind of disturbance, or null where a case does not have it. An <c>ending</c> names what ends
/// the disturbed message: "STOP" or "repeated START".
/// </summary>
internal static class DisturbanceDescription
{
    public static string? IdleBus(Time length) => length == Time.Zero ? null : $"The bus is idle for {length}.";

    public static string? StuckLine(Transfer transfer)
    {
        if (transfer.Stuck is not { } line)
            return null;
        var howLong = transfer switch
        {
            { StuckAt: { } slot } => $"from {WhatFollows(slot, "STOP")} on",
            { FreedAfter: { } clocks } => $"until it has had {Words.Count(clocks, "clock")}",
            _ => "throughout",
        };
        return $"Another device holds {line.Name()} low {howLong}.";
    }

    public static string? SlowRise(Slope? slope)
    {
        if (slope is null)
            return null;
        return $"The lines rise in {slope.RiseTime}, "
            + $"and the master's inputs turn at {slope.Threshold} % of the supply. The waveform shows each release.";
    }

    public static string? WrongPec(Transfer transfer) =>
        transfer.HasWrongPec ? "The slave's packet error code is wrong." : null;

    public static string? Rival(Rival? rival)
    {
        if (rival is null)
            return null;
        var start = rival.Entry switch
        {
            RivalEntry.Earlier => "starts and ends before the call",
            RivalEntry.With => "starts at the same instant",
            _ => $"starts {rival.Delay} into the call",
        };
        var difference = rival.Contests is { } slot ? $" but for {WhatFollows(slot, "STOP")}" : "";
        var pace = rival.Clock is { } clock ? $" Its clock is low for {clock.Low} and high for {clock.High}." : "";
        return $"A rival master {start}, with the same message{difference}.{pace}";
    }

    public static string? LateBits(Time? delay) =>
        delay is null ? null : $"The slave's bits appear {delay} after SCL falls.";

    public static string Stretch(Stretch stretch, string ending)
    {
        var place = WhatFollows(stretch.Slot, ending);
        if (stretch.Length == Time.Forever)
            return $"The slave holds SCL low for good before {place}.";
        var lateData = stretch.LateData ? ", and gives its bit at the last legal moment" : "";
        return $"The slave stretches the clock by {stretch.Length} before {place}{lateData}.";
    }

    public static string? Pause(Pause? pause, string ending) =>
        pause is null ? null : $"The master pauses for {pause.Length} before {WhatFollows(pause.Slot, ending)}.";

    public static string? Spike(Spike? spike, string ending)
    {
        if (spike is null)
            return null;
        var place = WhatFollows(spike.Slot, ending);
        return spike.Site switch
        {
            SpikeSite.SclLow => $"SCL spikes high for {spike.Width} before {place}.",
            SpikeSite.SclHigh => $"SCL spikes low for {spike.Width} during {place}.",
            _ => $"SDA spikes for {spike.Width} during {place}.",
        };
    }

    public static string? Cut(Cut? cut, string ending)
    {
        if (cut is null)
            return null;
        var place = WhatFollows(cut.Slot, ending);
        if (!cut.IsAbandoned)
            return $"The master makes its {ending} early: in {place}, or as soon after as SDA is free.";
        return $"Before {place} the master lets go of both lines, "
            + $"and then clears the bus with nine clocks and a {ending}.";
    }

    public static string Pace(Pacing pacing) =>
        pacing.Phase == Phase.SlowFall
            ? $"SCL takes {pacing.Length} to fall, and SDA moves as it begins to."
            : $"The master uses {pacing.Phase.Name()} of {pacing.Length}, which the standard allows.";

    /// <summary>A slot is a low phase of SCL, and is known by what follows it: "bit 3 of data byte 1".</summary>
    static string WhatFollows(Slot slot, string ending)
    {
        if (slot == Slot.End)
            return $"the {ending}";
        var clock = ClockNumbers.Bit(slot.Clock) is { } bit ? $"bit {bit}" : "the acknowledge";
        return $"{clock} of {Place.TheByte(ClockNumbers.ByteIndex(slot.Clock))}";
    }
}
