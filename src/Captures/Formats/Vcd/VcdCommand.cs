namespace I2cConformance.Captures;

/// <summary>A command in a VCD's header, such as <c>$var wire 1 ! scl $end</c>.</summary>
/// <param name="Keyword">In lower case, with its <c>$</c>.</param>
/// <param name="Arguments">The words between the keyword and <c>$end</c>.</param>
/// <param name="IdentifierKey">
/// The key of the third argument. In a <c>$var</c> that is the identifier, whose bytes need not be valid text.
/// </param>
internal sealed record VcdCommand(string Keyword, List<string> Arguments, long IdentifierKey)
{
    /// <summary>Arguments beyond so many bytes are passed over.</summary>
    const int LongestArguments = 4_096;

    const int IdentifierIndex = 2;

    public string Text => string.Join(' ', Arguments);

    /// <summary>Reads up to the <c>$end</c> of the command whose keyword is the present token.</summary>
    public static VcdCommand Read(string keyword, VcdTokens tokens)
    {
        List<string> arguments = [];
        var identifierKey = 0L;
        var length = 0;
        while (tokens.MoveNext())
        {
            if (tokens.Is("$end"))
                break;
            if (length > LongestArguments)
                continue;
            if (arguments.Count == IdentifierIndex)
                identifierKey = VcdIdentifier.KeyOf(tokens.Token);
            arguments.Add(tokens.Text);
            length += tokens.Token.Length + 1;
        }
        return new(keyword, arguments, identifierKey);
    }
}
