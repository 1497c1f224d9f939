namespace I2cConformance.Captures;

/// <summary>Lists signals in messages, briefly however many a file has.</summary>
internal static class SignalListing
{
    public const int LongestItem = 200;

    const int MostListed = 12;

    /// <summary>A sentence that lists a file's signals, with the likeliest to be the lines first.</summary>
    public static string Inventory(Capture capture)
    {
        var channels = capture.Channels;
        if (channels.Count == 0)
            return "The file has no signals.";
        var likeliestFirst = channels
            .OrderBy(channel => SignalName.Of(channel) is null)
            .ThenBy(channel => channel.Depth);
        return $"The file has {Abridged(likeliestFirst.Select(Describe), channels.Count)}.";
    }

    /// <summary>The first few of <paramref name="count"/> items, and how many more there are.</summary>
    public static string Abridged(IEnumerable<string> items, int count)
    {
        var listed = string.Join(", ", items.Take(MostListed).Select(item => Words.Excerpt(item, LongestItem)));
        return count > MostListed ? $"{listed} and {count - MostListed:N0} more" : listed;
    }

    public static string Describe(Channel channel) =>
        channel.IsVector ? $"{channel.Path}[{channel.Range.Left}:{channel.Range.Right}]" : channel.Path;
}
