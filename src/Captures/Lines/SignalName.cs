using System.Text;

namespace I2cConformance.Captures;

/// <summary>What a name such as <c>i2c1_sda_oe</c> says of a signal.</summary>
/// <param name="Channel">The signal.</param>
/// <param name="Line">Which line it is about.</param>
/// <param name="Role">What it is to that line.</param>
/// <param name="OtherWords">The rest of the name, which tells one bus or device from another.</param>
internal sealed record SignalName(Channel Channel, Line Line, SignalRole Role, string OtherWords)
{
    /// <summary>Null if the name mentions neither line.</summary>
    public static SignalName? Of(Channel channel)
    {
        if (channel.IsVector || !MayMentionLine(channel.Name))
            return null;
        var words = WordsOf(channel.Name);
        var lineWord = words.Find(word => LineOf(word) is not null);
        if (lineWord is null)
            return null;
        words.Remove(lineWord);

        // Where the words suggest several roles, the one furthest from the wire counts.
        var role = SignalRole.Wire;
        foreach (var word in words)
        {
            if (RoleOf(word) is { } named && named > role)
                role = named;
        }
        var otherWords = string.Join(' ', words.Where(word => RoleOf(word) is null));
        return new(channel, LineOf(lineWord)!.Value, role, otherWords);
    }

    /// <summary>The two signals are in one scope, and their names differ only in line and role.</summary>
    public bool IsOfSameBus(SignalName other) => OtherWords == other.OtherWords && Channel.Scope == other.Channel.Scope;

    /// <summary>A quick test, which spares most of a design's names from being split into words.</summary>
    static bool MayMentionLine(string name) =>
        name.Contains("scl", StringComparison.OrdinalIgnoreCase)
        || name.Contains("sda", StringComparison.OrdinalIgnoreCase);

    static Line? LineOf(string word) =>
        word switch
        {
            "scl" or "sclk" => Line.Scl,
            "sda" or "sdat" or "sdata" => Line.Sda,
            _ => null,
        };

    static SignalRole? RoleOf(string word) =>
        word switch
        {
            "i2c" or "iic" or "twi" or "smb" => SignalRole.Wire,
            "wire" or "line" or "bus" or "io" or "pin" or "pad" or "net" or "n" => SignalRole.Wire,
            "i" or "in" or "input" => SignalRole.Input,
            "o" or "out" or "output" => SignalRole.Output,
            "oe" or "oen" or "oeb" or "padoen" or "padoe" or "en" or "ena" or "enable" => SignalRole.Enable,
            "t" or "tri" or "dir" or "drive" or "drv" or "low" or "pull" => SignalRole.Enable,
            "reg" or "r" or "d" or "q" or "ff" or "next" or "nxt" or "prev" or "last" or "old" => SignalRole.Internal,
            "sync" or "dly" or "delay" or "filt" or "filtered" => SignalRole.Internal,
            "int" or "chk" or "rise" or "fall" or "edge" => SignalRole.Internal,
            _ => null,
        };

    /// <summary>The words of a name in lower case. Any sign that is not a letter or a digit separates them.</summary>
    static List<string> WordsOf(string name)
    {
        // "i2c" would be split at its digit.
        var text = name.Replace("i2c", " iic ", StringComparison.OrdinalIgnoreCase);
        var spaced = new StringBuilder();
        for (var index = 0; index < text.Length; index++)
        {
            var letter = text[index];
            if (index > 0 && BeginsWord(letter, previous: text[index - 1]))
                spaced.Append(' ');
            spaced.Append(char.IsLetterOrDigit(letter) ? char.ToLowerInvariant(letter) : ' ');
        }
        return [.. spaced.ToString().Split(' ', StringSplitOptions.RemoveEmptyEntries)];
    }

    /// <summary>A word also begins between a letter and a digit, and at a capital after a small letter.</summary>
    static bool BeginsWord(char letter, char previous) =>
        char.IsDigit(letter) != char.IsDigit(previous) || (char.IsUpper(letter) && char.IsLower(previous));
}
