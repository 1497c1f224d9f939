namespace I2cConformance.Reports;

/// <summary>Shows what a trace had on the wire: its last transactions, and the waveform around a violation.</summary>
internal static class WireText
{
    const int MostTransactions = 4;

    // A transaction with more tokens than this loses its middle.
    const int MostTokens = 40;
    const int LeadingTokens = 19;
    const int TrailingTokens = 10;

    /// <param name="page">Where to write.</param>
    /// <param name="trace">What to show.</param>
    /// <param name="violation">What to mark in it.</param>
    /// <param name="timebase">How its times are written.</param>
    /// <param name="canDecode">False if the trace begins inside a message, so that its bytes are unknown.</param>
    public static void Write(TextPage page, Trace trace, Violation violation, Timebase timebase, bool canDecode)
    {
        if (canDecode)
            page.Field("Wire", LastTransactions(trace));
        var elements = canDecode ? Decoding.Elements(trace) : [];
        page.BlankLine();
        TextWaveform.Draw(page, trace, violation, elements, timebase);
        page.BlankLine();
    }

    /// <summary>In the notation of <c>decode</c>, such as <c>S 68W A 0E A P</c>.</summary>
    public static IEnumerable<string> LastTransactions(Trace trace) =>
        Notation.Transactions(trace).TakeLast(MostTransactions).Select(Abridged);

    static string Abridged(string transaction)
    {
        var tokens = transaction.Split(' ');
        if (tokens.Length <= MostTokens)
            return transaction;
        return string.Join(' ', [.. tokens[..LeadingTokens], "...", .. tokens[^TrailingTokens..]]);
    }
}
