namespace I2cConformance.Captures;

/// <summary>Finds SCL and SDA: as the user gave them, or else by their names, or else by the traffic.</summary>
internal sealed class LineFinder(LevelReader reader, Formula? givenScl, Formula? givenSda)
{
    /// <summary>So many names that mention a line are looked at.</summary>
    const int MostNames = 2_000;

    // These three keep the signals of one survey of the traffic within the channels that can be read at once.
    const int MostWirePairs = ChannelLevels.MostChannels / 4;
    const int MostPortsOfLine = 10;
    const int MostCandidatesOfLine = 16;

    /// <summary>A simulator's dump with more signals than this is taken for that of a whole design.</summary>
    const int FewSignals = 4;

    const string OneSideOnly =
        "The file has no signal for the SDA wire, so this is one device's own drive, "
        + "without the other side's acknowledges and data.";

    readonly Capture capture = reader.Capture;

    /// <summary>Null if no pair of signals carries I²C.</summary>
    public Wiring? Find()
    {
        if (givenScl is not null && givenSda is not null)
            return AsGiven(givenScl, givenSda);
        if (capture.Channels is [] or [{ IsVector: false }])
        {
            var advice = capture is SaleaeCapture ? " Saleae exports a file for each channel, so give both files." : "";
            throw capture.Error($"both SCL and SDA are needed. {SignalListing.Inventory(capture)}{advice}");
        }
        return Attempts().FirstOrDefault(wiring => wiring is not null);
    }

    Wiring AsGiven(Formula scl, Formula sda)
    {
        var areOneSignal = scl.IsPlain && sda.IsPlain && scl.FirstChannel.Signal == sda.FirstChannel.Signal;
        if (scl == sda || areOneSignal)
            throw capture.Error("--scl and --sda name the same signal.");
        if (scl.FirstChannel.IsAnalog != sda.FirstChannel.IsAnalog)
            throw capture.Error("one of --scl and --sda is analog and the other is not. Name two of one kind.");
        return new(scl, sda, LineChoice.AsGiven);
    }

    /// <summary>
    /// What each way of finding the lines gives, the surest first. Each may cost a pass through the file.
    /// </summary>
    IEnumerable<Wiring?> Attempts()
    {
        var groups = ChannelsByKind();
        var namesOfGroups = groups.ConvertAll(NamesOf);
        foreach (var names in namesOfGroups)
            yield return AmongNamedWires(names);
        foreach (var names in namesOfGroups)
            yield return AmongNamedPorts(names);
        foreach (var channels in groups)
            yield return AmongAllSignals(channels);
    }

    /// <summary>
    /// The two lines must be of one kind, so the logic channels and the analog ones are searched apart.
    /// </summary>
    List<List<Channel>> ChannelsByKind()
    {
        var given = (givenScl ?? givenSda)?.FirstChannel;
        List<List<Channel>> groups = given is null
            ? [ChannelsOfKind(isAnalog: false), ChannelsOfKind(isAnalog: true)]
            : [ChannelsOfKind(given.IsAnalog)];
        return groups.FindAll(group => group.Count > 0);
    }

    List<Channel> ChannelsOfKind(bool isAnalog) =>
        [.. capture.Channels.Where(channel => channel.IsAnalog == isAnalog).OrderBy(channel => channel.Depth)];

    static List<SignalName> NamesOf(List<Channel> channels) =>
        [.. channels.Select(SignalName.Of).OfType<SignalName>().Take(MostNames)];

    /// <summary>The line that the user gave, or else the file's own candidates.</summary>
    List<LineCandidate> GivenOr(Line line, IEnumerable<LineCandidate> candidates)
    {
        var given = line == Line.Scl ? givenScl : givenSda;
        return given is null ? [.. candidates] : [new LineCandidate(given)];
    }

    /// <summary>
    /// Looks at signals that are named as the lines themselves. They are believed even if they are dead, since a
    /// broken bus would otherwise pass on some copy inside the design.
    /// </summary>
    Wiring? AmongNamedWires(List<SignalName> names)
    {
        var pairs = OutermostWirePairs(names);
        if (pairs.Count == 0)
            return null;
        var chosen = ChooseWires(pairs);
        var wiring = chosen.ToWiring(LineChoice.ByName);
        var others = pairs.FindAll(pair => pair != chosen);
        if (others.Count == 0)
            return wiring;
        return wiring with
        {
            Notes = [$"Only one bus was judged. The file also has {CandidatePair.AsOptions(others)}."],
        };
    }

    List<CandidatePair> OutermostWirePairs(List<SignalName> names)
    {
        var forScl = WiresOf(Line.Scl, names);
        var forSda = WiresOf(Line.Sda, names);
        var isOnlyPair = forScl.Count == 1 && forSda.Count == 1;
        var pairs = (
            from scl in forScl
            from sda in forSda
            where (isOnlyPair || scl.MayShareBusWith(sda)) && scl.Formula != sda.Formula
            select new CandidatePair(scl, sda)
        ).ToList();
        if (pairs.Count == 0)
            return [];
        var leastDepth = pairs.Min(pair => pair.Depth);
        return [.. pairs.Where(pair => pair.Depth == leastDepth).Take(MostWirePairs)];
    }

    List<LineCandidate> WiresOf(Line line, List<SignalName> names)
    {
        var wires = names
            .Where(name => name.Line == line && name.Role == SignalRole.Wire)
            .DistinctBy(name => name.Channel.Signal);
        return GivenOr(line, wires.Select(LineCandidate.Of));
    }

    CandidatePair ChooseWires(List<CandidatePair> pairs)
    {
        if (pairs is [var only])
            return only;
        if (pairs.FindAll(pair => pair.NamesWithOtherWords == 0) is [var plainest])
            return plainest;
        return TrafficChoice.Best(reader, pairs, traffic => traffic.IsPossible) ?? pairs[0];
    }

    /// <summary>
    /// Looks at inputs, outputs and enables too. Only the traffic shows which of them are alive, and the polarity of
    /// an enable.
    /// </summary>
    Wiring? AmongNamedPorts(List<SignalName> names)
    {
        var pairs = CandidatePair.AllOf(PortsOf(Line.Scl, names), PortsOf(Line.Sda, names));
        var chosen = TrafficChoice.Best(reader, pairs, traffic => traffic.IsPossible);
        if (chosen is null)
            return null;
        var wiring = chosen.ToWiring(LineChoice.ByName);
        return chosen.Sda.Role is SignalRole.Output or SignalRole.Enable
            ? wiring with
            {
                Notes = [OneSideOnly],
            }
            : wiring;
    }

    List<LineCandidate> PortsOf(Line line, List<SignalName> names)
    {
        var candidates = names
            .Where(name => name.Line == line)
            .DistinctBy(name => name.Channel.Signal)
            .Take(MostPortsOfLine)
            .SelectMany(name => LineCandidate.InterpretationsOf(name, names))
            .Take(MostCandidatesOfLine);
        return GivenOr(line, candidates);
    }

    /// <summary>Looks at as many signals as can be read at once, whatever their names.</summary>
    Wiring? AmongAllSignals(List<Channel> channels)
    {
        var givenChannels = (givenScl ?? givenSda)?.Channels.Count() ?? 0;
        var bits = SingleBitsOf(channels).Take(ChannelLevels.MostChannels - givenChannels).ToList();
        var candidates = bits.ConvertAll(channel => new LineCandidate(Formula.Of(channel)));
        var pairs = CandidatePair.AllOf(GivenOr(Line.Scl, candidates), GivenOr(Line.Sda, candidates));

        // Among a design's counters and state bits, some pair looks a little like I²C by chance.
        var isSimulated = capture.TimebaseOf(bits) is Timebase.Exact or Timebase.Untimed { IsSampled: false };
        var isDesign = isSimulated && bits.Count > FewSignals;
        var chosen = TrafficChoice.Best(reader, pairs, traffic => isDesign ? traffic.IsClean : traffic.IsPossible);
        return chosen?.ToWiring(LineChoice.ByTraffic);
    }

    /// <summary>The signals of one bit, and then the bits of the vectors.</summary>
    static IEnumerable<Channel> SingleBitsOf(List<Channel> channels)
    {
        var scalars = channels.Where(channel => !channel.IsVector);
        var bitsOfVectors = channels.Where(channel => channel.IsVector).SelectMany(vector => vector.Bits);
        return scalars.Concat(bitsOfVectors).DistinctBy(channel => channel.Signal);
    }
}
