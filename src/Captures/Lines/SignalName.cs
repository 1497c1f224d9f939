namespace I2cConformance.Captures;

/// <summary>What a signal is to its line, from the most to the least likely to show the whole of it.</summary>
internal enum Part
{
    Wire,
    Input,
    Output,
    Enable,
    Internal,
}

/// <summary>What a name such as <c>i2c1_sda_oe</c> says of a signal.</summary>
/// <param name="Channel">The signal.</param>
/// <param name="Line">Which line it is about.</param>
/// <param name="Part">What it is to that line.</param>
/// <param name="Rest">The other words, which tell one bus or device from another.</param>
internal sealed record SignalName(Channel Channel, Line Line, Part Part, string Rest)
{
    /// <summary>Null if the name mentions neither line.</summary>
    public static SignalName? Of(Channel channel)
    {
        if (
            channel.IsVector
            || !channel.Name.Contains("scl", StringComparison.OrdinalIgnoreCase)
                && !channel.Name.Contains("sda", StringComparison.OrdinalIgnoreCase)
        )
            return null;
        var words = WordsOf(channel.Name);
        var at = words.FindIndex(word => word is "scl" or "sclk" or "sda" or "sdat" or "sdata");
        if (at < 0)
            return null;
        var line = words[at][1] == 'c' ? Line.Scl : Line.Sda;
        words.RemoveAt(at);
        var part = Part.Wire;
        foreach (var word in words)
            part = PartOf(word) is { } named && named > part ? named : part;
        return new(channel, line, part, string.Join(' ', words.Where(word => PartOf(word) is null)));
    }

    static Part? PartOf(string word) =>
        word switch
        {
            "i2c" or "iic" or "twi" or "smb" or "wire" or "line" or "bus" or "io" or "pin" or "pad" or "net" or "n" =>
                Part.Wire,
            "i" or "in" or "input" => Part.Input,
            "o" or "out" or "output" => Part.Output,
            "oe"
            or "oen"
            or "oeb"
            or "padoen"
            or "padoe"
            or "en"
            or "ena"
            or "enable"
            or "t"
            or "tri"
            or "dir"
            or "drive"
            or "drv"
            or "low"
            or "pull" => Part.Enable,
            "reg"
            or "r"
            or "d"
            or "q"
            or "ff"
            or "next"
            or "nxt"
            or "prev"
            or "last"
            or "old"
            or "sync"
            or "dly"
            or "delay"
            or "filt"
            or "filtered"
            or "int"
            or "chk"
            or "rise"
            or "fall"
            or "edge" => Part.Internal,
            _ => null,
        };

    /// <summary>In lower case. A word ends at any other sign, between letters and digits, and before a capital that follows a small letter.</summary>
    static List<string> WordsOf(string name)
    {
        var spaced = new System.Text.StringBuilder();
        name = name.Replace("i2c", " iic ", StringComparison.OrdinalIgnoreCase);
        for (var i = 0; i < name.Length; i++)
        {
            if (
                i > 0
                && (
                    char.IsDigit(name[i]) != char.IsDigit(name[i - 1])
                    || char.IsUpper(name[i]) && char.IsLower(name[i - 1])
                )
            )
                spaced.Append(' ');
            spaced.Append(char.IsLetterOrDigit(name[i]) ? char.ToLowerInvariant(name[i]) : ' ');
        }
        return [.. spaced.ToString().Split(' ', StringSplitOptions.RemoveEmptyEntries)];
    }
}
