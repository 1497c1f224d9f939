namespace I2cConformance.Captures;

/// <summary>How the lines were chosen.</summary>
internal enum Found
{
    AsGiven,
    ByName,
    ByTraffic,
}

/// <summary>Where SCL and SDA are in a capture.</summary>
internal sealed record Wiring(Formula Scl, Formula Sda, Found How)
{
    public ValueList<string> Notes { get; init; } = [];

    public Channel[] Channels => [.. Scl.Channels, .. Sda.Channels];

    public override string ToString() => $"SCL is {Scl} and SDA is {Sda}";
}

/// <summary>Finds SCL and SDA: as given, else by their names, else by the traffic.</summary>
internal sealed class LineFinder(Probes probes, Formula? givenScl, Formula? givenSda)
{
    const int FewSignals = 4;

    readonly Capture capture = probes.Capture;

    /// <summary>Null if no pair of signals carries I²C.</summary>
    public Wiring? Find()
    {
        if (givenScl is not null && givenSda is not null)
            return givenScl == givenSda
                || givenScl.IsPlain
                    && givenSda.IsPlain
                    && givenScl.Channels.First().Signal == givenSda.Channels.First().Signal
                    ? throw capture.Error("--scl and --sda name the same signal.")
                : givenScl.Channels.First().IsAnalog != givenSda.Channels.First().IsAnalog
                    ? throw capture.Error(
                        "one of --scl and --sda is analog and the other is not. Name two of one kind."
                    )
                : new(givenScl, givenSda, Found.AsGiven);
        if (capture.Channels is [] or [{ IsVector: false }])
            throw capture.Error(
                $"both SCL and SDA are needed. {SignalLookup.Inventory(capture.Channels)}{(capture is SaleaeCapture ? " Saleae exports a file for each channel, so give both files." : "")}"
            );

        var given = (givenScl ?? givenSda)?.Channels.First();
        List<Channel> Kind(bool isAnalog) =>
            [.. capture.Channels.Where(channel => channel.IsAnalog == isAnalog).OrderBy(channel => channel.Depth)];
        var kinds = Array.FindAll<List<Channel>>(
            given is null ? [Kind(isAnalog: false), Kind(isAnalog: true)] : [Kind(given.IsAnalog)],
            kind => kind.Count > 0
        );
        var names = Array.ConvertAll(kinds, channels =>
            channels.Select(SignalName.Of).OfType<SignalName>().Take(2_000).ToList()
        );
        return names
            .Select(NamedWires)
            .Concat(names.Select(NamedParts))
            .Concat(kinds.Select(AnySignals))
            .FirstOrDefault(wiring => wiring is not null);
    }

    /// <summary>Signals named as the lines themselves are believed even if they are dead, or a broken bus would pass on some inner copy.</summary>
    Wiring? NamedWires(List<SignalName> names)
    {
        List<Candidate> Wires(Line line, Formula? given) =>
            given is not null
                ? [new(given, null)]
                :
                [
                    .. names
                        .Where(name => name.Line == line && name.Part == Part.Wire)
                        .DistinctBy(name => name.Channel.Signal)
                        .Select(name => new Candidate(Formula.Of(name.Channel), name)),
                ];
        var (clocks, data) = (Wires(Line.Scl, givenScl), Wires(Line.Sda, givenSda));
        var pairs = (
            from scl in clocks
            from sda in data
            where scl.GoesWith(sda) || clocks.Count == 1 && data.Count == 1
            where scl.Formula != sda.Formula
            select new Pair(scl, sda)
        ).ToList();
        if (pairs.Count == 0)
            return null;
        var top = pairs.OrderBy(pair => pair.Depth).First().Depth;
        pairs = [.. pairs.Where(pair => pair.Depth == top).Take(Change.MostChannels / 4)];
        var plain = pairs.FindAll(pair => pair.Extras == 0);
        var chosen =
            pairs is [var only] ? only
            : plain is [var plainest] ? plainest
            : ByTraffic(pairs, traffic => traffic.IsPossible) ?? pairs[0];
        var others = pairs.FindAll(pair => pair != chosen);
        return chosen.Wiring(Found.ByName) with
        {
            Notes = others.Count == 0 ? [] : [$"Only one bus was judged. The file also has {Options(others)}."],
        };
    }

    /// <summary>Inputs, outputs and enables. Only the traffic shows which of them are alive, and an enable's polarity.</summary>
    Wiring? NamedParts(List<SignalName> names)
    {
        List<Candidate> Parts(Line line, Formula? given) =>
            given is not null
                ? [new(given, null)]
                :
                [
                    .. names
                        .Where(name => name.Line == line)
                        .DistinctBy(name => name.Channel.Signal)
                        .Take(10)
                        .SelectMany(name => Readings(name, names))
                        .Take(16),
                ];
        var pair = ByTraffic(
            [.. from scl in Parts(Line.Scl, givenScl) from sda in Parts(Line.Sda, givenSda) select new Pair(scl, sda)],
            traffic => traffic.IsPossible
        );
        return pair is null
            ? null
            : pair.Wiring(Found.ByName) with
            {
                Notes = pair.Sda.Part is Part.Output or Part.Enable
                    ?
                    [
                        "The file has no signal for the SDA wire, so this is one device's own drive, without the other side's acknowledges and data.",
                    ]
                    : [],
            };
    }

    static IEnumerable<Candidate> Readings(SignalName name, List<SignalName> names)
    {
        if (name.Part != Part.Enable || name.Channel.IsAnalog)
            return [new(Formula.Of(name.Channel), name)];
        var output = names.Find(other =>
            other.Part == Part.Output
            && (other.Line, other.Rest, other.Channel.Scope) == (name.Line, name.Rest, name.Channel.Scope)
        );
        Term[] polarities = [new(name.Channel), new(name.Channel, IsInverted: true)];
        return polarities.Select(enable =>
            output is null
                ? new Candidate(Formula.Of(enable), name)
                : new(Formula.Of(new(output.Channel), enable), name) { IsWholeDrive = true }
        );
    }

    Wiring? AnySignals(List<Channel> channels)
    {
        var room = Change.MostChannels - ((givenScl ?? givenSda)?.Channels.Count() ?? 0);
        var bits = channels
            .Where(channel => !channel.IsVector)
            .Concat(channels.Where(channel => channel.IsVector).SelectMany(vector => vector.Bits))
            .DistinctBy(channel => channel.Signal)
            .Take(room)
            .ToList();
        var all = bits.Select(channel => new Candidate(Formula.Of(channel), null)).ToList();
        List<Candidate> Or(Formula? given) => given is null ? all : [new(given, null)];

        // Among a design's counters and state bits, some pair looks a little like I²C by chance.
        var isDesign =
            capture.TimebaseOf(bits) is Timebase.Exact or Timebase.Untimed { IsSampled: false }
            && bits.Count > FewSignals;
        return ByTraffic([.. from scl in Or(givenScl) from sda in Or(givenSda) select new Pair(scl, sda)], traffic =>
            isDesign ? traffic.IsClean : traffic.IsPossible
        )
            ?.Wiring(Found.ByTraffic);
    }

    /// <summary>The pair with the best traffic and then the best names. It is an error if that leaves different buses.</summary>
    Pair? ByTraffic(List<Pair> pairs, Func<Traffic, bool> suffices)
    {
        List<Formula> lines = [.. pairs.SelectMany(pair => (Formula[])[pair.Scl.Formula, pair.Sda.Formula]).Distinct()];
        if (lines.Count < 2)
            return null;
        var seen = (
            from traffic in TrafficSurvey.Of(probes.Read(lines, "finding the lines"), lines.Count)
            where suffices(traffic)
            from pair in pairs
                .Where(pair => pair.Scl.Formula == lines[traffic.Scl] && pair.Sda.Formula == lines[traffic.Sda])
                .Take(1)
            orderby traffic.IsSound descending, pair.Rank, traffic.Framed descending
            select (Pair: pair, Traffic: traffic)
        ).ToList();
        if (seen is not [var best, ..])
            return null;

        // A pair that borrows a line from a better one only echoes it.
        bool Echoes(Traffic traffic) =>
            traffic.Repeats(best.Traffic)
            || traffic.Framed < best.Traffic.Framed
                && (traffic.Scl == best.Traffic.Scl || traffic.Sda == best.Traffic.Sda);
        var rivals = seen.FindAll(other =>
            other == best
            || (other.Traffic.IsSound, other.Pair.Rank) == (best.Traffic.IsSound, best.Pair.Rank)
                && !Echoes(other.Traffic)
        );
        return rivals.Count == 1 ? best.Pair
            : best.Traffic.IsSound || best.Pair.Sda.Name is not null
                ? throw capture.Error(
                    $"more than one pair of signals carries I²C. Choose one: {Options(rivals.ConvertAll(rival => rival.Pair))}."
                )
            : null;
    }

    static string Options(List<Pair> pairs) =>
        SignalLookup.List(pairs.Select(pair => $"--scl '{pair.Scl.Formula}' --sda '{pair.Sda.Formula}'"), pairs.Count);

    sealed record Candidate(Formula Formula, SignalName? Name)
    {
        /// <summary>An output together with its enable.</summary>
        public bool IsWholeDrive { get; init; }

        public Part Part => Name?.Part ?? Part.Wire;

        public int Rank => IsWholeDrive ? 2 * (int)Part.Output - 1 : 2 * (int)Part;

        public bool GoesWith(Candidate other) =>
            Name is null
            || other.Name is null
            || (Name.Rest, Name.Channel.Scope) == (other.Name.Rest, other.Name.Channel.Scope);
    }

    sealed record Pair(Candidate Scl, Candidate Sda)
    {
        public int Depth => Math.Max(Scl.Formula.Channels.First().Depth, Sda.Formula.Channels.First().Depth);

        public int Extras => (Scl.Name?.Rest.Length > 0 ? 1 : 0) + (Sda.Name?.Rest.Length > 0 ? 1 : 0);

        public (int, int, int, int) Rank => (Sda.Rank, Scl.Rank, Depth, Extras);

        public Wiring Wiring(Found how) => new(Scl.Formula, Sda.Formula, how);
    }
}
