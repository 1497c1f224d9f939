using System.Globalization;

namespace I2cConformance.Captures;

/// <summary>
/// Reads what a user gives for a line: <c>sda</c>, <c>gpio[3]</c>, <c>!sda_oe</c>, <c>sda_o|sda_t</c> or
/// <c>(m_o|!m_oe)&amp;s_o</c>.
/// </summary>
/// <param name="capture">The file whose signals may be named.</param>
/// <param name="option">The option that the text was given with, for messages.</param>
internal sealed class FormulaParser(Capture capture, string option)
{
    const int MostTerms = 16;

    /// <summary>A misspelt name is compared with so many signals.</summary>
    const int MostCompared = 5_000;

    public Formula Parse(string text)
    {
        // A signal's own name may have any sign in it, so the whole text is tried first.
        if (FindSignal(text) is { } channel)
            return Formula.Of(channel);
        if (text.Count(letter => letter is '&' or '|') >= MostTerms)
            throw Error($"it has more than the limit of {MostTerms} signals.");

        var drivers = text.Split('&', StringSplitOptions.TrimEntries);
        var formula = new Formula([.. drivers.Select(driver => ParseDriver(driver, isAlone: drivers.Length == 1))]);
        if (!formula.IsPlain && formula.Channels.Any(signal => signal.IsAnalog))
            throw Error("an analog signal cannot be inverted or combined.");
        return formula;
    }

    Formula.Driver ParseDriver(string text, bool isAlone)
    {
        var isBracketed = text is ['(', .., ')'];
        if (!isBracketed && !isAlone && text.Contains('|'))
            throw Error("put each driver that has a | in brackets, as in (a_o|a_t)&b_o.");
        var terms = (isBracketed ? text[1..^1] : text).Split('|', StringSplitOptions.TrimEntries);
        return new([.. terms.Select(ParseTerm)]);
    }

    Formula.Term ParseTerm(string text)
    {
        if (FindSignal(text) is { } plain)
            return new(plain);
        var name = text.TrimStart('!', '~', ' ');
        var channel = FindSignal(name) ?? throw NoSuchSignal(name);
        var inversions = text[..^name.Length].Count(letter => letter != ' ');
        return new(channel, IsInverted: inversions % 2 == 1);
    }

    /// <summary>Null if no signal has this name. It is an error if several have it, or a vector does.</summary>
    Channel? FindSignal(string name)
    {
        var matches = BestMatches(name);
        if (matches.Count == 0)
            matches = MatchingBits(name);
        return matches.DistinctBy(channel => channel.Signal).ToList() switch
        {
            [] => null,
            [{ IsVector: true } vector] => throw SeveralBits(vector),
            [var only] => only,
            var several => throw SeveralSignals(name, several),
        };
    }

    /// <summary>The bits that a name such as <c>gpio[3]</c> picks from vectors.</summary>
    List<Channel> MatchingBits(string name)
    {
        var bracket = name.LastIndexOf('[');
        if (bracket <= 0 || !name.EndsWith(']'))
            return [];
        if (!int.TryParse(name.AsSpan()[(bracket + 1)..^1], CultureInfo.InvariantCulture, out var index))
            return [];
        return [.. BestMatches(name[..bracket]).Select(vector => vector.BitAt(index)).OfType<Channel>()];
    }

    /// <summary>
    /// The channels whose paths end in the name. Of those, exact letter case wins, then the least depth, and then
    /// logic over analog.
    /// </summary>
    List<Channel> BestMatches(string name)
    {
        var ranked = capture
            .Channels.Where(channel => PathEndsIn(channel, name))
            .GroupBy(channel => (DiffersInCase(channel, name), channel.Depth, channel.IsAnalog));
        return ranked.MinBy(group => group.Key)?.ToList() ?? [];
    }

    /// <summary>The channel's own name is compared first, because its path is slow to build.</summary>
    static bool PathEndsIn(Channel channel, string name) =>
        name.EndsWith(channel.Name, StringComparison.OrdinalIgnoreCase)
        && ("." + channel.Path).EndsWith("." + name, StringComparison.OrdinalIgnoreCase);

    static bool DiffersInCase(Channel channel, string name) => !channel.Path.EndsWith(name, StringComparison.Ordinal);

    InputException NoSuchSignal(string name)
    {
        var names = capture.Channels.Take(MostCompared).Select(channel => Words.Excerpt(channel.Name));
        var suggestion = Spelling.Suggestion(name, names);
        return Error($"there is no signal '{Words.Excerpt(name)}'.{suggestion} {SignalListing.Inventory(capture)}");
    }

    InputException SeveralBits(Channel vector)
    {
        var shown = Words.Excerpt(SignalListing.Describe(vector), SignalListing.LongestItem);
        var example = $"{Words.Excerpt(vector.Name)}[{vector.Range.Right}]";
        return Error($"{shown} has several bits. Name one, as in '{example}'.");
    }

    InputException SeveralSignals(string name, List<Channel> matches)
    {
        var listed = SignalListing.Abridged(matches.Select(SignalListing.Describe), matches.Count);
        return Error($"'{Words.Excerpt(name)}' could be {listed}. Give more of its path.");
    }

    InputException Error(string cause) => capture.Error($"{option}: {cause}");
}
