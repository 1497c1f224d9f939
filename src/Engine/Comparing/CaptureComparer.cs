using static I2cConformance.Engine.AnswerPair;

namespace I2cConformance.Engine;

/// <summary>Plays the master's side of a capture to a slave, and compares its answers with the captured ones.</summary>
internal static class CaptureComparer
{
    public static Comparison Compare(Target target, Behaviour behaviour, Recording recording)
    {
        var captured = behaviour.Consult(oracle => CapturedAnswer.AllIn(recording, oracle));
        if (captured.Count == 0)
            return NothingToCompare(behaviour, recording);

        var assessment = PlayBack(recording, target, behaviour);
        var pairs = PairUp(captured, assessment, behaviour);
        var same = pairs.Where(pair => pair.Outcome == Agreement.Same).Select(pair => pair.Captured).ToList();
        var excused = pairs.Count(pair => pair.Outcome == Agreement.Excused);
        List<Difference> differences =
        [
            .. pairs.Where(pair => pair.IsDifference).Select(pair => pair.AsDifference(behaviour.Name)),
            .. BrokenRules(assessment, recording),
        ];
        var earliest = differences.OrderBy(difference => difference.At).Take(Comparison.MostDifferences);
        return new Comparison(recording.Name, same.Count, excused, differences.Count, [.. earliest])
        {
            BytesChecked = same.Count(answer => answer is { Asked: AnswerTo.Read, Allowed.OpenBits: 0 }),
            BusyNacks = same.Count(answer => answer is { Asked: AnswerTo.OwnAddress, Given: CapturedAnswer.Nack }),
            Notes = WriteTimeAdvice(pairs, behaviour),
        };
    }

    static Comparison NothingToCompare(Behaviour behaviour, Recording recording)
    {
        var answering = recording
            .Messages.Where(message => message.IsAddressAcked)
            .Select(message => $"0x{message.Address:X2}")
            .Distinct()
            .Order()
            .ToList();
        var note = $"No message is for 0x{behaviour.Address:X2}.";
        if (answering.Count > 0)
            note += $" The addresses that answer are {string.Join(", ", answering)}.";
        return new Comparison(recording.Name, Same: 0, Excused: 0, Differing: 0, Differences: []) { Notes = [note] };
    }

    /// <summary>Runs the target on the master's side of the capture, and judges it on the protocol alone.</summary>
    static Assessment PlayBack(Recording recording, Target target, Behaviour behaviour)
    {
        using var session = target.Open();
        var run = session.Run(recording.AsScript(behaviour), Patience.Full, Isolation.Shared);
        var specification = new Specification(target.Bench.Limits, Specification.BuiltInRules);
        return specification.CheckSlave(run.Trace, new ModelOracle(new AnyAnswer(behaviour)));
    }

    /// <summary>A captured answer is left out if the target gave none there, as after its own NACK.</summary>
    static List<AnswerPair> PairUp(List<CapturedAnswer> captured, Assessment assessment, Behaviour behaviour)
    {
        var fromTarget = assessment.SlaveRun!.Answers.ToDictionary(answer => AnswerKey.Of(answer.Place));

        // An opaque behaviour leaves everything open, and so would excuse everything.
        var mayExcuse = behaviour.Create() is not OpaqueDevice;
        return captured
            .Where(answer => fromTarget.ContainsKey(answer.Key))
            .Select(answer => new AnswerPair(answer, fromTarget[answer.Key].Given, mayExcuse))
            .ToList();
    }

    static IEnumerable<Difference> BrokenRules(Assessment assessment, Recording recording) =>
        assessment
            .Violations.Select(group => group.First)
            .Where(violation => violation.Fault.Severity == Severity.Error)
            .Select(violation => LocateInCapture(violation, recording));

    /// <summary>A violation has the times and numbers of the playback, and the user knows the capture's.</summary>
    static Difference LocateInCapture(Violation violation, Recording recording)
    {
        var transfers = recording.Transfers();
        var transfer = transfers[Math.Clamp(violation.Place.Transfer, 1, transfers.Count) - 1];
        var message = transfer[Math.Clamp(violation.Place.Message, 1, transfer.Length) - 1];
        var place = violation.Place with { Transfer = message.Place.Transfer };
        return new Difference(message.Began, place, $"The target broke {violation.Rule.Id}. {violation.Message}");
    }

    static ValueList<string> WriteTimeAdvice(List<AnswerPair> pairs, Behaviour behaviour)
    {
        var differOnAddress = pairs.Exists(pair => pair.IsDifference && pair.Captured.Asked == AnswerTo.OwnAddress);
        if (!differOnAddress || behaviour.Create() is not Eeprom)
            return [];

        var advice =
            "The two differ on when they are busy. "
            + $"A model takes the part's write time as a setting: {behaviour.Name},write_time=3ms..4ms.";
        return [advice];
    }

    /// <summary>A model that hears the behaviour's addresses, and allows any answer at them.</summary>
    sealed class AnyAnswer(Behaviour behaviour) : DeviceModel(behaviour.Address)
    {
        public override bool Hears(int address, Direction direction) => behaviour.Hears(address);

        protected internal override bool OnAddress(int address, Direction direction) => Either(usual: true);

        protected internal override bool OnWrite(int index, byte value) => Either(usual: true);

        protected internal override byte OnRead(int index) => Any(usual: 0);

        protected internal override void Forget() { }
    }
}
