namespace I2cConformance.Generators;

/// <summary>The families of a slave's sweep that vary what is written and read, and where.</summary>
internal static class ScriptDataSweep
{
    const int PageLength = 8;

    const int PagesTried = 32;

    static readonly int[] LengthsAtLandmarks = [1, 2, 4];

    /// <summary>How long a command is given to take effect: no time, a conversion's time, and over a second.</summary>
    static readonly Time[] WaitsAfterCommand = [Time.Zero, Time.Ms(200), Time.Ms(1_500)];

    /// <summary>Round trips whose writes, pointer included, are as long as a buffer, or as long as can be.</summary>
    public static IEnumerable<Script> Lengths(ScriptSpace space) =>
        from length in BoundaryLengths.All.Append(space.LongestData)
        where length <= space.LongestData
        let dataLength = Math.Max(1, length - space.Habits.PointerLength)
        select space.RoundTrip(at: 0, BasicScripts.MixedBytes(dataLength, seed: length));

    public static IEnumerable<Script> ValuesAndPlaces(ScriptSpace space) =>
        [.. EveryValue(space), .. AroundLandmarks(space), .. EveryPointerBit(space), .. FirstPages(space)];

    /// <summary>Each of a part's commands, and then a read at each of its landmarks.</summary>
    public static IEnumerable<Script> Commands(ScriptSpace space) =>
        from command in space.Habits.Commands
        from wait in WaitsAfterCommand
        from landmark in space.Habits.Landmarks
        select Script.Of(Transaction.Of(command), space.Reading(landmark, length: 7) with { Pause = wait });

    /// <summary>Each value of the lower half, with its complement from the upper half.</summary>
    static IEnumerable<Script> EveryValue(ScriptSpace space) =>
        Enumerable.Range(0, 128).Select(value => space.RoundTrip(space.UsualPointer, (byte)value, (byte)~value));

    /// <summary>A read before the round trip shows what was there, and runs one byte past it.</summary>
    static IEnumerable<Script> AroundLandmarks(ScriptSpace space) =>
        from landmark in space.Habits.Landmarks
        from place in new[] { landmark, landmark - 1, landmark + 1 }
        from length in LengthsAtLandmarks
        let roundTrip = space.RoundTrip(place, BasicScripts.MixedBytes(length, seed: landmark))
        select BasicScripts.InSequence(Script.Of(space.Reading(place, length + 1)), roundTrip);

    /// <summary>A write to a place that differs in one bit must leave the first place alone.</summary>
    static IEnumerable<Script> EveryPointerBit(ScriptSpace space)
    {
        var roundTrip = space.RoundTrip(space.UsualPointer, 0xA5);
        return from bit in Enumerable.Range(0, Pointers.Bits(space))
            let elsewhere = Transaction.Of(space.Writing(space.UsualPointer ^ (1 << bit), 0x5A))
            select BasicScripts.Interrupted(roundTrip, elsewhere with { Pause = space.Habits.Settling });
    }

    /// <summary>The first 256 places are read, written and read back, a page at a time.</summary>
    static IEnumerable<Script> FirstPages(ScriptSpace space)
    {
        if (space.Habits.PointerLength == 0)
            return [];

        return from page in Enumerable.Range(0, PagesTried)
            let place = page * PageLength
            let roundTrip = space.RoundTrip(place, BasicScripts.MixedBytes(PageLength, seed: page))
            select BasicScripts.InSequence(Script.Of(space.Reading(place, PageLength)), roundTrip);
    }
}
