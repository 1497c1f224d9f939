namespace I2cConformance.Captures;

/// <summary>A formula that may be SCL or SDA.</summary>
/// <param name="Formula">The line in terms of the file's signals.</param>
/// <param name="Name">The name that suggests it. Null if the user gave it, or it is tried whatever its name.</param>
internal sealed record LineCandidate(Formula Formula, SignalName? Name = null)
{
    /// <summary>The formula joins an output and its enable.</summary>
    public bool IsWholeDrive { get; init; }

    public SignalRole Role => Name?.Role ?? SignalRole.Wire;

    /// <summary>Lower is likelier. A whole drive comes after an input, and before an output alone.</summary>
    public int Rank => IsWholeDrive ? RankOf(SignalRole.Output) - 1 : RankOf(Role);

    public bool HasOtherWords => Name is { OtherWords.Length: > 0 };

    public static LineCandidate Of(SignalName name) => new(Formula.Of(name.Channel), name);

    /// <summary>
    /// The ways in which a named signal may stand for its line. An enable may be of either polarity, and is joined to
    /// its output if <paramref name="allNames"/> has one.
    /// </summary>
    public static IEnumerable<LineCandidate> InterpretationsOf(SignalName name, List<SignalName> allNames)
    {
        if (name.Role != SignalRole.Enable || name.Channel.IsAnalog)
            return [Of(name)];
        Formula.Term[] polarities = [new(name.Channel), new(name.Channel, IsInverted: true)];
        var output = allNames.Find(other =>
            other.Role == SignalRole.Output && other.Line == name.Line && other.IsOfSameBus(name)
        );
        if (output is null)
            return polarities.Select(enable => new LineCandidate(Formula.Of(enable), name));
        var level = new Formula.Term(output.Channel);
        return polarities.Select(enable => new LineCandidate(Formula.Of(level, enable), name) { IsWholeDrive = true });
    }

    /// <summary>Nothing in the names of the two says that they belong to different buses.</summary>
    public bool MayShareBusWith(LineCandidate other) =>
        Name is null || other.Name is null || Name.IsOfSameBus(other.Name);

    /// <summary>The ranks of the roles are spaced out, to leave room for a whole drive between two of them.</summary>
    static int RankOf(SignalRole role) => 2 * (int)role;
}
