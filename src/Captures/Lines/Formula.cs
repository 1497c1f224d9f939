namespace I2cConformance.Captures;

/// <summary>A signal, or its inverse.</summary>
internal sealed record Term(Channel Channel, bool IsInverted = false)
{
    public override string ToString() => (IsInverted ? "!" : "") + Channel.Path;
}

/// <summary>A device's output, which lets go of the line while any of its terms is high.</summary>
internal sealed record Output(ValueList<Term> Terms);

/// <summary>A line in terms of a file's signals: the wired AND of some outputs.</summary>
internal sealed record Formula(ValueList<Output> Drivers)
{
    const int MostTerms = 16;

    public IEnumerable<Channel> Channels => Drivers.SelectMany(driver => driver.Terms).Select(term => term.Channel);

    public bool IsPlain => Drivers is [{ Terms: [{ IsInverted: false }] }];

    public static Formula Of(params ValueList<Term> terms) => new([new(terms)]);

    public static Formula Of(Channel channel) => Of(new Term(channel));

    /// <summary>Reads <c>sda</c>, <c>gpio[3]</c>, <c>!sda_oe</c>, <c>sda_o|sda_t</c> or <c>(m_o|!m_oe)&amp;s_o</c>.</summary>
    /// <param name="text">What the user wrote.</param>
    /// <param name="find">Gives the signal of a name, or null.</param>
    /// <param name="refuse">Makes the error for a name that is no signal's.</param>
    /// <param name="complain">Makes any other error.</param>
    public static Formula Parse(
        string text,
        Func<string, Channel?> find,
        Func<string, InputException> refuse,
        Func<string, InputException> complain
    )
    {
        if (find(text) is { } whole)
            return Of(whole);
        if (text.Count(letter => letter is '&' or '|') >= MostTerms)
            throw complain($"it has more than the limit of {MostTerms} signals.");
        var drivers = text.Split('&', StringSplitOptions.TrimEntries);
        return new([
            .. drivers.Select(driver =>
                driver is ['(', .. var inner, ')'] ? Terms(inner)
                : drivers.Length == 1 || !driver.Contains('|') ? Terms(driver)
                : throw complain("put each driver that has a | in brackets, as in (a_o|a_t)&b_o.")
            ),
        ]);

        Output Terms(string driver) =>
            new([
                .. driver
                    .Split('|', StringSplitOptions.TrimEntries)
                    .Select(word =>
                        find(word) is { } plain ? new Term(plain)
                        : word.TrimStart('!', '~', ' ') is var name && find(name) is { } inverted
                            ? new Term(inverted, word[..^name.Length].Count(letter => letter != ' ') % 2 == 1)
                        : throw refuse(name)
                    ),
            ]);
    }

    public override string ToString() =>
        string.Join(
            '&',
            Drivers.Select(driver =>
                string.Join('|', driver.Terms) is var text && driver.Terms.Count > 1 && Drivers.Count > 1
                    ? $"({text})"
                    : text
            )
        );
}
