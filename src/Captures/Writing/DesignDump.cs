using System.Globalization;

namespace I2cConformance.Captures;

/// <summary>
/// Verilator's dump of a design, to be copied into another VCD as that is written. Its times are in picoseconds. The
/// signals of the wrapper around the design are left out.
/// </summary>
internal sealed class DesignDump(TextReader dump)
{
    /// <summary>What the wrapper calls the design.</summary>
    const string InstanceName = "dut";

    /// <summary>Sets the design's identifiers apart from the one-letter ones of the bus.</summary>
    const char IdentifierPrefix = '~';

    readonly HashSet<string> identifiers = [];

    /// <summary>The time of the changes that come next in the dump.</summary>
    Time nextTime = Time.Forever;

    /// <summary>Copies the design's scopes and variables.</summary>
    public void WriteDefinitions(TextWriter output)
    {
        var depthInDesign = 0;
        foreach (var line in RemainingLines())
        {
            if (line.Contains("$enddefinitions", StringComparison.Ordinal))
                break;
            var words = line.Split(' ', StringSplitOptions.RemoveEmptyEntries);
            if (words is ["$scope", _, var name, ..] && (depthInDesign > 0 || name == InstanceName))
                depthInDesign++;
            if (depthInDesign == 0)
                continue;
            WriteDefinition(words, output);
            if (words is ["$upscope", ..])
                depthInDesign--;
        }

        // This moves on to the first time in the dump.
        CopyUpToNextTime(TextWriter.Null);
    }

    /// <summary>Copies each instant before <paramref name="time"/>, with its own time.</summary>
    public void WriteBefore(Time time, TextWriter output)
    {
        while (nextTime < time)
        {
            output.Write(string.Create(CultureInfo.InvariantCulture, $"#{nextTime.Picoseconds}\n"));
            CopyUpToNextTime(output);
        }
    }

    /// <summary>Copies the changes at a time that the caller has already written.</summary>
    public void WriteAt(Time time, TextWriter output)
    {
        if (nextTime == time)
            CopyUpToNextTime(output);
    }

    void WriteDefinition(string[] words, TextWriter output)
    {
        if (words is ["$var", var type, var width, var identifier, .. var rest])
        {
            identifiers.Add(identifier);
            words = ["$var", type, width, IdentifierPrefix + identifier, .. rest];
        }
        output.Write($"{string.Join(' ', words)}\n");
    }

    void CopyUpToNextTime(TextWriter output)
    {
        nextTime = Time.Forever;
        foreach (var line in RemainingLines())
        {
            if (line is ['#', .. var digits] && long.TryParse(digits, CultureInfo.InvariantCulture, out var time))
            {
                nextTime = new Time(time);
                return;
            }
            if (line.Length > 1)
                CopyChange(line, output);
        }
    }

    void CopyChange(string line, TextWriter output)
    {
        // A space follows the value of a vector or a real. A single bit has its identifier straight after it.
        var identifierStart = line[0] is 'b' or 'r' ? line.IndexOf(' ') + 1 : 1;
        var identifier = line[identifierStart..];
        if (identifiers.Contains(identifier))
            output.Write($"{line[..identifierStart]}{IdentifierPrefix}{identifier}\n");
    }

    IEnumerable<string> RemainingLines()
    {
        for (var line = dump.ReadLine(); line is not null; line = dump.ReadLine())
            yield return line;
    }
}
