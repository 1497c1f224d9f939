namespace I2cConformance.Captures;

/// <summary>
/// A line in terms of a file's signals. It is the wired AND of some drivers, each of which is the OR of some terms, as
/// in <c>(m_o|!m_oe)&amp;s_o</c>. Most often it is just one signal.
/// </summary>
internal sealed record Formula(ValueList<Formula.Driver> Drivers)
{
    public IEnumerable<Channel> Channels => Drivers.SelectMany(driver => driver.Terms).Select(term => term.Channel);

    public Channel FirstChannel => Drivers[0].Terms[0].Channel;

    /// <summary>The line is one signal, as it is.</summary>
    public bool IsPlain => Drivers is [{ Terms: [{ IsInverted: false }] }];

    /// <summary>A line with one driver.</summary>
    public static Formula Of(params ValueList<Term> terms) => new([new Driver(terms)]);

    public static Formula Of(Channel channel) => Of(new Term(channel));

    public override string ToString() => string.Join('&', Drivers.Select(Describe));

    string Describe(Driver driver)
    {
        var text = string.Join('|', driver.Terms);
        return driver.Terms.Count > 1 && Drivers.Count > 1 ? $"({text})" : text;
    }

    /// <summary>A device's output, which lets go of the line while any of its terms is high.</summary>
    public sealed record Driver(ValueList<Term> Terms);

    /// <summary>A signal, or its inverse.</summary>
    public sealed record Term(Channel Channel, bool IsInverted = false)
    {
        public override string ToString() => IsInverted ? "!" + Channel.Path : Channel.Path;
    }
}
