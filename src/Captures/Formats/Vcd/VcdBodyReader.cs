using System.Globalization;
using System.Runtime.CompilerServices;

namespace I2cConformance.Captures;

/// <summary>Reads the times, values and commands that follow a VCD's header, and applies them to the signals.</summary>
internal sealed class VcdBodyReader(VcdTokens tokens, VcdSignals signals, TickScale scale)
{
    readonly VcdFastPath fastPath = new(signals, scale);

    /// <summary>The file ends part of the way through a time, a value or a command.</summary>
    public bool EndsInsideValue { get; private set; }

    /// <summary>Reads until the signals' output is full.</summary>
    /// <returns>False at the end of the file, whose last instant has then still to be ended.</returns>
    public bool FillBlock()
    {
        while (true)
        {
            var bytesRead = fastPath.Read(tokens.Rest);
            if (bytesRead > 0)
                tokens.SkipBytes(bytesRead);
            if (!signals.HasRoom)
                return true;
            var hasToken = tokens.MoveNext();
            if (!hasToken)
                return false;
            ReadItem(tokens.Token);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    void ReadItem(ReadOnlySpan<byte> token)
    {
        switch ((char)(token[0] | VcdSignals.LowerCaseBit))
        {
            case '#':
                ReadTime(token[1..]);
                break;
            case '0' or '1' or 'x' or 'z' or 'h' or 'l' or 'u' or 'w' or '-' when token.Length > 1:
                signals.Set(VcdIdentifier.KeyOf(token[1..]), value: token[..1]);
                break;

            // A vector's identifier is a token of its own. Some writers put a space after a single bit too.
            case 'b'
            or '0'
            or '1'
            or 'x'
            or 'z':
                ReadSpacedValue();
                break;

            // A real or a string cannot be a line, so it is passed over.
            case 'r'
            or 's':
                MoveToIdentifier();
                break;
            case '$':
                ReadCommand();
                break;
            default:
                Refuse("is not a time, a value or a command.");
                break;
        }
    }

    void ReadSpacedValue()
    {
        MoveToIdentifier();
        if (EndsInsideValue)
            return;
        var value = tokens.Previous;
        signals.Set(VcdIdentifier.KeyOf(tokens.Token), value is [(byte)'b' or (byte)'B', ..] ? value[1..] : value);
    }

    void MoveToIdentifier()
    {
        var hasToken = tokens.MoveNext();
        EndsInsideValue = !hasToken;
    }

    void ReadTime(ReadOnlySpan<byte> number)
    {
        if (ParseTime(number) is not { } time)
            Refuse("is not a time.");
        else if (time < signals.Now)
            Refuse("is earlier than the time before it.");
        else
            signals.MoveTo(time);
    }

    /// <summary>Reads a count of ticks, which may have a fraction. Null if the text is not one.</summary>
    Time? ParseTime(ReadOnlySpan<byte> number)
    {
        var ticks = 0L;
        var digits = 0;
        for (; digits < number.Length && char.IsAsciiDigit((char)number[digits]); digits++)
        {
            ticks = ticks * 10 + (number[digits] - '0');
            if (ticks > scale.MostTicks)
                throw tokens.Error(CaptureTime.TooLate);
        }
        if (digits == 0 || ParseFraction(number[digits..]) is not { } fraction)
            return null;
        return scale.TimeOf(ticks) + new Time((long)(fraction * scale.WholePicoseconds));
    }

    static double? ParseFraction(ReadOnlySpan<byte> text)
    {
        if (text.IsEmpty)
            return 0;
        var isNumber = double.TryParse(
            text,
            NumberStyles.AllowDecimalPoint,
            CultureInfo.InvariantCulture,
            out var value
        );
        return isNumber && text[0] == '.' ? value : null;
    }

    void ReadCommand()
    {
        // The values inside $dumpvars and $dumpall are read like any others.
        if (tokens.Is("$dumpvars") || tokens.Is("$dumpall") || tokens.Is("$end"))
            return;
        if (tokens.Is("$dumpoff"))
            signals.TurnDumpOff();
        else if (tokens.Is("$dumpon"))
            signals.TurnDumpOn();
        else if (tokens.Is("$enddefinitions") || tokens.Is("$timescale") || tokens.Is("$date"))
            Refuse("begins a second header. Check each dump on its own.");
        else
            SkipCommand();
    }

    void SkipCommand()
    {
        var hasEnd = tokens.SkipTo("$end");
        EndsInsideValue = !hasEnd;
    }

    /// <summary>A bad token is an error, unless it is the last and may only have been cut short.</summary>
    void Refuse(string cause)
    {
        if (!tokens.MayBeCut)
            throw tokens.Error($"'{Words.Excerpt(tokens.Text)}' {cause}");
        EndsInsideValue = true;
    }
}
