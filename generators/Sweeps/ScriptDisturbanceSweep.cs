namespace I2cConformance.Generators;

/// <summary>The families of a slave's sweep that vary the master's timing, or disturb one clock.</summary>
internal static class ScriptDisturbanceSweep
{
    /// <summary>Each of the master's times on its own, from the shortest to the longest that it may be.</summary>
    public static IEnumerable<Script> Paces(ScriptSpace space)
    {
        Script[] scripts = [BasicScripts.RoundTrip(space), space.RoundTrip(space.UsualPointer, 0xFF, 0x00, 0xFF)];
        return from phase in Enum.GetValues<Phase>()
            from length in LengthsOf(phase, space)
            from script in scripts
            select script.Paced(phase, length);
    }

    /// <summary>A message is cut short at each clock and in each way, and then a round trip must work.</summary>
    public static IEnumerable<Script> Cuts(ScriptSpace space)
    {
        var roundTrip = BasicScripts.RoundTrip(space);
        var afterwards = roundTrip.ChangeTransaction(0, write => write with { Pause = space.Habits.Settling });
        return from subject in SubjectsOfCuts(space)
            from slot in MessageSlots.First(subject.Operation.Clocks)
            from cutShort in WaysToCut(subject.Operation, slot, space)
            select BasicScripts.InSequence(subject.Preparation, cutShort, afterwards);
    }

    /// <summary>The longest pause, before each clock of a round trip and at the end of each of its messages.</summary>
    public static IEnumerable<Script> Pauses(ScriptSpace space)
    {
        return AtEachClock(space, PausedAt);

        IEnumerable<Operation> PausedAt(Operation operation, Slot slot)
        {
            // The end of a message has no clock, so it goes with the last one. The sweep drops the others' repeats.
            var isLastClock = slot.Clock == operation.Clocks - 1;
            Slot[] slots = [isLastClock ? Slot.End : slot, slot];
            return slots.Select(paused => operation with { Pause = new(paused, space.Longest) });
        }
    }

    /// <summary>The widest spike that must be ignored, at each site of each clock of a round trip.</summary>
    public static IEnumerable<Script> Spikes(ScriptSpace space)
    {
        return space.HasSpikes ? AtEachClock(space, SpikedAt) : [];

        static IEnumerable<Operation> SpikedAt(Operation operation, Slot slot) =>
            Enum.GetValues<SpikeSite>()
                .Select(site => operation with { Spike = new(slot, site, Durations.WidestSpike) });
    }

    static IEnumerable<Time> LengthsOf(Phase phase, ScriptSpace space)
    {
        if (phase == Phase.SlowFall)
            return [Time.Ns(1), Time.Ns(100), Durations.SlowestFall];

        var least = space.Least(phase);
        return [least, .. Durations.Ladder.Where(rung => rung > least && rung < space.Longest), space.Longest];
    }

    /// <summary>Messages in which the slave receives, sends ones, sends zeros, and stands by.</summary>
    static IEnumerable<Subject> SubjectsOfCuts(ScriptSpace space)
    {
        var nothing = new Script([]);
        var read = Operation.Read(space.Address, length: 2);
        yield return new(nothing, space.Writing(space.UsualPointer, 0xFF, 0x00));
        yield return new(ReadyToSend(space, 0xFF), read);
        yield return new(ReadyToSend(space, 0x00), read);
        if (space.OtherAddresses is [var otherAddress, ..])
            yield return new(nothing, Operation.Write(otherAddress, 0xFF) with { IsForAnother = true });
    }

    /// <summary>
    /// Stores a value twice and points the slave at it. This is a round trip that stops short of reading.
    /// </summary>
    static Script ReadyToSend(ScriptSpace space, byte value)
    {
        var roundTrip = space.RoundTrip(space.UsualPointer, value, value);
        var setPointer = space.Writing(space.UsualPointer);
        return roundTrip.Select(operation => operation.Direction == Direction.Read ? setPointer : operation);
    }

    /// <summary>With a repeated START, with a STOP, and by letting go of the bus.</summary>
    static Script[] WaysToCut(Operation operation, Slot slot, ScriptSpace space)
    {
        var cut = operation with { Cut = new(slot) };
        var abandoned = operation with { Cut = new(slot, IsAbandoned: true) };
        return [Script.Of(cut, space.Probe), Script.Of(cut), Script.Of(abandoned)];
    }

    static IEnumerable<Script> AtEachClock(ScriptSpace space, Func<Operation, Slot, IEnumerable<Operation>> disturb)
    {
        var roundTrip = BasicScripts.RoundTrip(space);
        return from index in OperationIndex.All(roundTrip)
            let operation = index.In(roundTrip)
            from slot in MessageSlots.First(operation.Clocks)
            from disturbed in disturb(operation, slot)
            select index.Replace(roundTrip, disturbed);
    }

    /// <summary>An operation to cut short, and what must come before it.</summary>
    sealed record Subject(Script Preparation, Operation Operation);
}
