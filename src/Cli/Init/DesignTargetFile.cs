namespace I2cConformance.Cli;

/// <summary>Writes the guesses about a design as a TOML target file.</summary>
internal static class DesignTargetFile
{
    /// <param name="guess">The design's role and ports.</param>
    /// <param name="top">Its top module.</param>
    /// <param name="sources">Its files, relative to the target file.</param>
    public static string Text(DesignGuess guess, string top, IEnumerable<string> sources)
    {
        string[] lines =
        [
            .. TopLevelKeys(guess),
            .. HdlKeys(guess, top, sources),
            .. TieHint(guess),
            .. GlueKeys(guess),
        ];
        return string.Join('\n', lines) + "\n";
    }

    static IEnumerable<string> TopLevelKeys(DesignGuess guess)
    {
        yield return $"role = {Quoted(guess.Role.Name())}";
        yield return "mode = \"standard\"";
        if (guess.Role == Role.Slave)
        {
            yield return "address = 0x50";
            yield return "behaviour = \"opaque\"";
        }
    }

    static IEnumerable<string> HdlKeys(DesignGuess guess, string top, IEnumerable<string> sources)
    {
        yield return "";
        yield return "[hdl]";
        yield return $"sources = [{string.Join(", ", sources.Select(Quoted))}]";
        yield return $"top = {Quoted(top)}";
        if (guess.Clock is { } clock)
            yield return $"clock = {InlineTable($"port = {Quoted(clock)}", "hz = 50_000_000")}";
        if (guess.Reset is { } reset)
        {
            var level = reset.IsActiveLow ? "low" : "high";
            yield return $"reset = {InlineTable($"port = {Quoted(reset.Name)}", $"active = {Quoted(level)}")}";
        }
        yield return $"scl = {PinValue(guess.Scl, placeholder: "scl")}";
        yield return $"sda = {PinValue(guess.Sda, placeholder: "sda")}";
    }

    /// <summary>A comment that lists the other inputs, ready for the user to give them values.</summary>
    static string[] TieHint(DesignGuess guess)
    {
        var ties = guess.OtherInputs.Select(port => $"{port.Name} = 0").ToList();
        if (ties.Count == 0)
            return [];
        var unless = guess.Role == Role.Master ? "the glue sets them or they are tied here" : "they are tied here";
        return ["", $"# The other inputs are 0, unless {unless}.", $"# tie = {InlineTable(ties)}"];
    }

    static string[] GlueKeys(DesignGuess guess) =>
        guess.Role == Role.Master ? ["", "[c]", "sources = [\"glue.c\"]"] : [];

    static string PinValue(PinGuess pin, string placeholder) =>
        pin switch
        {
            PinGuess.OnePort port => Quoted(port.Name),
            PinGuess.SplitPorts ports => InlineTable(PinKeys(ports)),
            _ => Quoted(placeholder),
        };

    static IEnumerable<string> PinKeys(PinGuess.SplitPorts ports)
    {
        if (ports.Input is { } input)
            yield return $"in = {Quoted(input)}";
        if (ports.Output is { } output)
            yield return $"out = {Quoted(output)}";
        if (ports.Enable is { } enable)
        {
            // With no output beside it, all that an enable can do is pull the line low.
            var key = ports.Output is null ? "pull_low" : "enable";
            var formula = enable.IsActiveLow ? $"!{enable.Name}" : enable.Name;
            yield return $"{key} = {Quoted(formula)}";
        }
    }

    static string InlineTable(params IEnumerable<string> entries) => "{ " + string.Join(", ", entries) + " }";

    static string Quoted(string text) => $"\"{string.Concat(text.Select(EscapeLetter))}\"";

    static string EscapeLetter(char letter) =>
        letter is '"' or '\\' || char.IsControl(letter) ? $"\\u{(int)letter:X4}" : $"{letter}";
}
