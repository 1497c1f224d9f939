using System.Globalization;

namespace I2cConformance.Captures;

/// <summary>What a VCD declares before its values. It is filled in as the header's commands are read.</summary>
internal sealed class VcdHeader
{
    const int MostSignals = 500_000;
    const int MostScopes = 200_000;
    const int DeepestScope = 256;
    const int MostNameLetters = 16_000_000;
    const double ShortestTickPicoseconds = 1e-3;
    const double LongestTickPicoseconds = 1e15;

    /// <summary>Within this, the difference of two indices of bits cannot overflow.</summary>
    const int IndexLimit = 1 << 29;

    const string DumpLess = "Dump less of the design.";

    static readonly string[] AnalyserNames = ["sigrok", "saleae", "dsview", "kingst", "logic analy"];

    static readonly string[] TypesWithoutBits =
    [
        "real",
        "realtime",
        "shortreal",
        "string",
        "event",
        "parameter",
        "real_parameter",
    ];

    readonly VcdTokens tokens;
    DesignScope? scope;
    int scopeCount;
    int nameLetters;

    VcdHeader(VcdTokens tokens) => this.tokens = tokens;

    public List<Channel> Channels { get; } = [];

    /// <summary>Null if there is no timescale.</summary>
    public decimal? TickPicoseconds { get; private set; }

    /// <summary>In hertz. sigrok and DSView give their rate in a comment.</summary>
    public double? SampleRate { get; private set; }

    public bool IsFromAnalyser { get; private set; }

    /// <summary>Reads up to <c>$enddefinitions</c>.</summary>
    public static VcdHeader Read(VcdTokens tokens)
    {
        var header = new VcdHeader(tokens);
        while (tokens.MoveNext())
        {
            if (tokens.Is("$enddefinitions"))
                return header;

            // A byte order mark or a title may come first.
            var word = tokens.Text.TrimStart('\uFEFF').ToLowerInvariant();
            if (!word.StartsWith('$') || word == "$end")
                continue;
            var command = VcdCommand.Read(word, tokens);
            header.Apply(command);
        }
        throw tokens.Error("the file ends before $enddefinitions, so it has no values. It may be cut short.");
    }

    void Apply(VcdCommand command)
    {
        switch (command.Keyword)
        {
            case "$timescale":
                TickPicoseconds = ParseTimescale(command);
                break;
            case "$scope":
                EnterScope(name: string.Join(' ', command.Arguments.Skip(1)));
                break;
            case "$upscope":
                scope = scope?.Parent;
                break;
            case "$var":
                Declare(command);
                break;
            case "$comment":
                SampleRate ??= AcquisitionRate(command);
                break;
            case "$version":
                SampleRate ??= AcquisitionRate(command);
                IsFromAnalyser |= AnalyserNames.Any(command.Text.ToLowerInvariant().Contains);
                break;
        }
    }

    decimal ParseTimescale(VcdCommand command)
    {
        var (number, unit) = Quantities.Split(string.Concat(command.Arguments));
        var picoseconds = number * Quantities.PicosecondsIn(unit);
        if (picoseconds is >= ShortestTickPicoseconds and <= LongestTickPicoseconds)
            return (decimal)picoseconds;
        throw tokens.Error($"'{Words.Excerpt(command.Text)}' is not a timescale, such as 1 ns.");
    }

    /// <summary>The rate in a remark such as "Acquisition with 2/8 channels at 1 MHz".</summary>
    static double? AcquisitionRate(VcdCommand command)
    {
        const string BeforeRate = " at ";
        var text = command.Text.ToLowerInvariant();
        var start = text.LastIndexOf(BeforeRate, StringComparison.Ordinal);
        if (start < 0 || !text.Contains("acquisition", StringComparison.Ordinal))
            return null;
        return Quantities.Hertz(text[(start + BeforeRate.Length)..]);
    }

    void EnterScope(string name)
    {
        scopeCount++;
        if (scope?.Depth == DeepestScope || scopeCount > MostScopes)
        {
            throw tokens.Error(
                $"the scopes are past the limit of {DeepestScope} deep or {MostScopes:N0} in all. {DumpLess}"
            );
        }
        CountLetters(name);
        scope = new DesignScope(name, scope);
    }

    void Declare(VcdCommand command)
    {
        // If the file ends inside the command, that is the error to report.
        if (tokens.MayBeCut || tokens.Token.IsEmpty)
            return;
        if (command.Arguments is not [var type, var size, _, _, ..] || ParseWidth(size) is not { } width)
            throw tokens.Error($"'$var {Words.Excerpt(command.Text)}' lacks a type, a width, an identifier or a name.");
        if (width is 0 or > VcdTokens.LongestToken || TypesWithoutBits.Contains(type.ToLowerInvariant()))
            return;
        if (Channels.Count == MostSignals)
            throw tokens.Error($"there are more signals than the limit of {MostSignals:N0}. {DumpLess}");

        var reference = string.Concat(command.Arguments.Skip(3));
        var channel = ChannelOf(reference, width, command.IdentifierKey);
        CountLetters(channel.Name);
        Channels.Add(channel);
    }

    /// <summary>
    /// A reference such as <c>data[7:0]</c> has a name and a range. A range that is missing, or does not fit the
    /// width, is taken to run down to 0.
    /// </summary>
    Channel ChannelOf(string reference, int width, long key)
    {
        var channel = new Channel(reference, key) { Scope = scope, Range = new BitRange(width - 1, Right: 0) };
        var bracket = reference.LastIndexOf('[');
        if (bracket <= 0 || reference[(bracket + 1)..].TrimEnd(']').Split(':') is not [var left, var right])
            return channel;
        var stated = ParseRange(left, right);
        return channel with
        {
            Name = reference[..bracket],
            Range = stated?.Width == width ? stated.Value : channel.Range,
        };
    }

    static int? ParseWidth(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var width) ? width : null;

    static BitRange? ParseRange(string left, string right) =>
        ParseIndex(left) is { } leftIndex && ParseIndex(right) is { } rightIndex ? new(leftIndex, rightIndex) : null;

    static int? ParseIndex(string text)
    {
        var isNumber = int.TryParse(text, CultureInfo.InvariantCulture, out var index);
        return isNumber && index is > -IndexLimit and < IndexLimit ? index : null;
    }

    void CountLetters(string name)
    {
        nameLetters += name.Length;
        if (nameLetters <= MostNameLetters)
            return;
        throw tokens.Error($"the names are longer than the limit of {MostNameLetters:N0} letters in all. {DumpLess}");
    }
}
