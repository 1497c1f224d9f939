namespace I2cConformance.Engine;

/// <summary>Plays the master's side of a capture to a slave, and compares the answers.</summary>
internal static class Comparing
{
    public static Comparison Compare(Target target, Behaviour behaviour, Recording recording)
    {
        var heard = behaviour.Consult(oracle => Heard(recording, oracle).ToList());
        if (heard.Count == 0)
            return new(recording.Name, 0, 0, 0, []) { Notes = [NothingFor(behaviour, recording)] };

        using var session = target.Open();
        var trace = session.Run(recording.AsScript(behaviour), Patience.Full, Isolation.Shared).Trace;
        var assessment = new Specification(target.Bench.Limits, Specification.BuiltInRules).CheckSlave(
            trace,
            new ModelOracle(new AnyAnswer(behaviour))
        );
        var given = assessment.SlaveRun!.Answers.ToDictionary(
            answer => (answer.Place.Transfer, answer.Place.Message, answer.Place.Clock / 9),
            answer => answer.Given
        );

        // With nothing declared, nothing is excused.
        var mayExcuse = behaviour.Create() is not OpaqueDevice;
        var pairs = heard
            .Where(answer => given.ContainsKey(answer.Key))
            .Select(answer => (Heard: answer, Given: given[answer.Key]))
            .ToList();
        var same = pairs.Where(pair => pair.Heard.Given == pair.Given).Select(pair => pair.Heard).ToList();
        List<Difference> differences =
        [
            .. pairs.Select(pair => Differ(pair.Heard, pair.Given, mayExcuse, behaviour.Name)).OfType<Difference>(),
        ];
        var excused = pairs.Count - same.Count - differences.Count;
        differences.AddRange(
            assessment
                .Violations.Select(group => group.First)
                .Where(violation => violation.Fault.Severity == Severity.Error)
                .Select(violation => Broke(violation, recording))
        );
        return new(
            recording.Name,
            same.Count,
            excused,
            differences.Count,
            [.. differences.OrderBy(difference => difference.At).Take(Comparison.MostDifferences)]
        )
        {
            BytesChecked = same.Count(answer => answer is { Asked: Asked.Read, Allowed.Open: 0 }),
            BusyNacks = same.Count(answer => answer is { Asked: Asked.OwnAddress, Given: 0 }),
            Notes =
                behaviour.Create() is Eeprom
                && pairs.Exists(pair =>
                    pair.Heard.Asked == Asked.OwnAddress && Differ(pair.Heard, pair.Given, mayExcuse, "") is not null
                )
                    ?
                    [
                        $"The two differ on when they are busy. A model takes the part's write time as a setting: {behaviour.Name},write_time=3ms..4ms.",
                    ]
                    : [],
        };
    }

    static string NothingFor(Behaviour behaviour, Recording recording) =>
        recording
            .Messages.Where(message => message.Bytes is [{ IsAcked: true }, ..])
            .Select(message => $"0x{message.First >> 1:X2}")
            .Distinct()
            .Order()
            .ToList()
            is [_, ..] others
            ? $"No message is for 0x{behaviour.Address:X2}. The addresses that answer are {string.Join(", ", others)}."
            : $"No message is for 0x{behaviour.Address:X2}.";

    /// <summary>The captured part's answers, beside what the behaviour allows one whose past is unknown.</summary>
    static IEnumerable<HeardAnswer> Heard(Recording recording, IOracle oracle)
    {
        var began = recording.Messages is [var first, ..] ? first.Began : Time.Zero;
        oracle.Lose(began);
        oracle.Stop(began);
        var (transfer, number) = (0, 0);
        foreach (var (position, message) in recording.Messages.Index())
        {
            (transfer, number) =
                position > 0 && recording.Messages[position - 1].Place.Transfer == message.Place.Transfer
                    ? (transfer, number + 1)
                    : (transfer + 1, 1);
            oracle.Start(message.Began);
            foreach (var (index, (value, isAcked, at)) in message.Bytes.Index())
            {
                var asked =
                    index == 0 ? Asked.OwnAddress
                    : message.Direction == Direction.Read ? Asked.Read
                    : Asked.WrittenByte;
                if (
                    (
                        asked switch
                        {
                            Asked.OwnAddress => oracle.Address(at, value >> 1, message.Direction, isAcked),
                            Asked.Read => oracle.Read(message.Bytes[index - 1].At, value),
                            _ => oracle.Write(at, value, isAcked),
                        }
                    )
                    is not { } allowed
                )
                    break;
                var place = message.Place with { Clock = 9 * index, Stage = Stage.Byte };
                yield return new(
                    (transfer, number, index),
                    place,
                    at,
                    asked,
                    asked == Asked.Read ? value
                        : isAcked ? 1
                        : 0,
                    allowed
                )
                {
                    IsFollowed = index + 1 < message.Bytes.Count,
                };
            }
            if (message.IsCut)
                oracle.Lose(message.StoppedAt ?? message.Began);
            if (message.StoppedAt is { } stop)
                oracle.Stop(stop);
        }
    }

    /// <summary>A NACK that loses the rest of a message is never excused, since all that follows would be out of step.</summary>
    static Difference? Differ(HeardAnswer heard, int given, bool mayExcuse, string behaviour)
    {
        string Did(int answer) =>
            heard.Asked == Asked.Read ? $"sent 0x{answer:X2}"
            : answer == 1 ? "acknowledged"
            : "did not acknowledge";
        var isOpen =
            mayExcuse
            && ((heard.Given ^ given) & ~heard.Allowed.Open) == 0
            && !(heard is { Asked: not Asked.Read, Given: 1, IsFollowed: true });
        return heard.Given == given ? null
            : !isOpen
                ? new(heard.At, heard.Place, $"The captured part {Did(heard.Given)}, and the target {Did(given)}.")
            : heard.Given != heard.Allowed.Answer
                ? new(
                    heard.At,
                    heard.Place,
                    $"The captured part {Did(heard.Given)}, where after its earlier answers {behaviour} would have {Did(heard.Allowed.Answer)}."
                )
            : null;
    }

    static Difference Broke(Violation violation, Recording recording)
    {
        var transfers = recording.Messages.GroupBy(message => message.Place.Transfer).ToList();
        var message = transfers[Math.Clamp(violation.Place.Transfer - 1, 0, transfers.Count - 1)]
            .Take(Math.Max(1, violation.Place.Message))
            .Last();
        return new(
            message.Began,
            violation.Place with
            {
                Transfer = message.Place.Transfer,
            },
            $"The target broke {violation.Rule.Id}. {violation.Message}"
        );
    }

    sealed record HeardAnswer(
        (int Transfer, int Message, int Byte) Key,
        Place Place,
        Time At,
        Asked Asked,
        int Given,
        Allowed Allowed
    )
    {
        public bool IsFollowed { get; init; }
    }

    /// <summary>Lets the whole script be judged on the protocol alone.</summary>
    sealed class AnyAnswer(Behaviour behaviour) : DeviceModel(behaviour.Address)
    {
        public override bool Hears(int address, Direction direction) => behaviour.Hears(address);

        protected internal override bool OnAddress(int address, Direction direction) => Either(true);

        protected internal override bool OnWrite(int index, byte value) => Either(true);

        protected internal override byte OnRead(int index) => Any(0);

        protected internal override void Forget() { }
    }
}
