using System.Globalization;

namespace I2cConformance.Captures;

/// <summary>Finds the signals that a user names.</summary>
internal static class SignalLookup
{
    const int MostListed = 12;

    /// <param name="capture">Where to look.</param>
    /// <param name="option">The option that named them, for messages.</param>
    /// <param name="text">A name or a formula.</param>
    public static Formula Parse(Capture capture, string option, string text)
    {
        InputException Complaint(string cause) => capture.Error($"{option}: {cause}");
        var formula = Formula.Parse(
            text,
            name => Find(capture.Channels, name, Complaint),
            name =>
                Complaint(
                    $"there is no signal '{Words.Excerpt(name)}'.{Spelling.Suggestion(name, capture.Channels.Take(5_000).Select(channel => Words.Excerpt(channel.Name)))} {Inventory(capture.Channels)}"
                ),
            Complaint
        );
        return formula.IsPlain || !formula.Channels.Any(channel => channel.IsAnalog)
            ? formula
            : throw Complaint("an analog signal cannot be inverted or combined.");
    }

    /// <summary>A sentence that lists a file's signals, the likeliest first.</summary>
    public static string Inventory(IReadOnlyList<Channel> channels) =>
        channels.Count == 0
            ? "The file has no signals."
            : $"The file has {List(channels.OrderBy(channel => SignalName.Of(channel) is null).ThenBy(channel => channel.Depth).Select(Describe), channels.Count)}.";

    public static string List(IEnumerable<string> items, int count) =>
        string.Join(", ", items.Take(MostListed).Select(item => Words.Excerpt(item, 200)))
        + (count > MostListed ? $" and {count - MostListed:N0} more" : "");

    static string Describe(Channel channel) =>
        channel.Path + (channel.IsVector ? $"[{channel.Range.Left}:{channel.Range.Right}]" : "");

    /// <summary>By the end of its path. Exact letter case wins, then the least depth, then logic over analog.</summary>
    static Channel? Find(IReadOnlyList<Channel> channels, string name, Func<string, InputException> complain)
    {
        var found = Matches(channels, name);
        if (
            found.Count == 0
            && name is [.., ']']
            && name.LastIndexOf('[') is > 0 and var open
            && int.TryParse(name.AsSpan()[(open + 1)..^1], CultureInfo.InvariantCulture, out var index)
        )
            found = [.. Matches(channels, name[..open]).Select(vector => vector.BitAt(index)).OfType<Channel>()];
        return found.DistinctBy(channel => channel.Signal).ToList() switch
        {
            [] => null,
            [{ IsVector: true } vector] => throw complain(
                $"{Words.Excerpt(Describe(vector), 200)} has several bits. Name one, as in '{Words.Excerpt(vector.Name)}[{vector.Range.Right}]'."
            ),
            [var only] => only,
            var several => throw complain(
                $"'{Words.Excerpt(name)}' could be {List(several.Select(Describe), several.Count)}. Give more of its path."
            ),
        };
    }

    static List<Channel> Matches(IReadOnlyList<Channel> channels, string name)
    {
        const StringComparison anyCase = StringComparison.OrdinalIgnoreCase;
        return channels
            .Where(channel =>
                name.EndsWith(channel.Name, anyCase) && ("." + channel.Path).EndsWith("." + name, anyCase)
            )
            .GroupBy(channel =>
                (!channel.Path.EndsWith(name, StringComparison.Ordinal), channel.Depth, channel.IsAnalog)
            )
            .MinBy(group => group.Key)
            ?.ToList()
            ?? [];
    }
}
