using System.Globalization;
using System.IO.Hashing;

namespace I2cConformance.Captures;

/// <summary>What a VCD declares before its values.</summary>
internal sealed class VcdHeader
{
    const int MostSignals = 500_000,
        MostScopes = 200_000,
        DeepestScope = 256,
        MostNameLetters = 16_000_000,
        LongestCommand = 4_096;

    static readonly string[] Analysers = ["sigrok", "saleae", "dsview", "kingst", "logic analy"];

    readonly VcdTokens tokens;
    readonly Stack<Scope?> outer = [];
    Scope? scope;
    int scopes,
        nameLetters;

    /// <summary>The key of a command's third word. In a $var that is the identifier, which need not be valid text.</summary>
    long thirdWord;

    public VcdHeader(VcdTokens tokens)
    {
        this.tokens = tokens;
        while (true)
        {
            if (!tokens.Next())
                throw tokens.Error("the file ends before $enddefinitions, so it has no values. It may be cut short.");
            if (tokens.Is("$enddefinitions"))
                return;

            // A byte order mark or a title may come first.
            if (tokens.Text.TrimStart('\uFEFF').ToLowerInvariant() is ['$', ..] and not "$end" and var command)
                Take(command, Arguments());
        }
    }

    public List<Channel> Channels { get; } = [];

    /// <summary>Null if there is no timescale.</summary>
    public decimal? TickPicoseconds { get; private set; }

    /// <summary>sigrok and DSView give their rate in a comment.</summary>
    public double? SampleRate { get; private set; }

    public bool IsFromAnalyser { get; private set; }

    /// <summary>An identifier as a number: its bytes, the first lowest, or a hash of a long one.</summary>
    public static long KeyOf(ReadOnlySpan<byte> identifier)
    {
        if (identifier.Length > 7)
            return (long)XxHash3.HashToUInt64(identifier) | long.MinValue;
        long key = 0;
        for (var i = 0; i < identifier.Length; i++)
            key |= (long)identifier[i] << 8 * i;
        return key;
    }

    List<string> Arguments()
    {
        List<string> words = [];
        for (
            var letters = 0;
            tokens.Next() && !tokens.Is("$end");
            letters += letters <= LongestCommand ? tokens.Token.Length + 1 : 0
        )
            if (letters <= LongestCommand)
            {
                words.Add(tokens.Text);
                thirdWord = words.Count == 3 ? KeyOf(tokens.Token) : thirdWord;
            }
        return words;
    }

    void Take(string command, List<string> words)
    {
        switch (command)
        {
            case "$timescale":
                var (number, unit) = Quantities.Split(string.Concat(words));
                TickPicoseconds = number * Quantities.PicosecondsIn(unit) is >= 1e-3 and <= 1e15 and var tick
                    ? (decimal)tick
                    : throw tokens.Error(
                        $"'{Words.Excerpt(string.Join(' ', words))}' is not a timescale, such as 1 ns."
                    );
                break;
            case "$scope":
                if (outer.Count == DeepestScope || ++scopes > MostScopes)
                    throw tokens.Error(
                        $"the scopes are past the limit of {DeepestScope} deep or {MostScopes:N0} in all. Dump less of the design."
                    );
                outer.Push(scope);
                scope = new(Counted(string.Join(' ', words.Skip(1))), scope);
                break;
            case "$upscope":
                outer.TryPop(out scope);
                break;
            case "$var":
                Declare(words);
                break;
            case "$comment" or "$version":
                var text = string.Join(' ', words).ToLowerInvariant();
                IsFromAnalyser |= command == "$version" && Analysers.Any(text.Contains);
                if (
                    text.Contains("acquisition", StringComparison.Ordinal)
                    && text.LastIndexOf(" at ", StringComparison.Ordinal) is >= 0 and var at
                )
                    SampleRate ??= Quantities.Hertz(text[(at + 4)..]);
                break;
        }
    }

    void Declare(List<string> words)
    {
        if (tokens.MayBeCut || tokens.Token.IsEmpty)
            return;
        if (
            words is not [var type, var size, _, _, ..]
            || !int.TryParse(size, NumberStyles.None, CultureInfo.InvariantCulture, out var width)
        )
            throw tokens.Error(
                $"'$var {Words.Excerpt(string.Join(' ', words))}' lacks a type, a width, an identifier or a name."
            );
        if (
            width is 0 or > VcdTokens.LongestToken
            || type.ToLowerInvariant()
                is "real"
                    or "realtime"
                    or "shortreal"
                    or "string"
                    or "event"
                    or "parameter"
                    or "real_parameter"
        )
            return;
        if (Channels.Count == MostSignals)
            throw tokens.Error($"there are more signals than the limit of {MostSignals:N0}. Dump less of the design.");

        var (name, range) = (string.Concat(words.Skip(3)), (Left: width - 1, Right: 0));
        if (
            name.LastIndexOf('[') is > 0 and var open
            && name[(open + 1)..].TrimEnd(']').Split(':') is [var left, var right]
        )
            (name, range) = (
                name[..open],
                Index(left) is { } from && Index(right) is { } to && Math.Abs(from - to) == width - 1
                    ? (from, to)
                    : range
            );
        Channels.Add(new(Counted(name), thirdWord) { Scope = scope, Range = range });

        static int? Index(string text) =>
            int.TryParse(text, CultureInfo.InvariantCulture, out var index) && index is > -(1 << 29) and < 1 << 29
                ? index
                : null;
    }

    string Counted(string name) =>
        (nameLetters += name.Length) <= MostNameLetters
            ? name
            : throw tokens.Error(
                $"the names are longer than the limit of {MostNameLetters:N0} letters in all. Dump less of the design."
            );
}
