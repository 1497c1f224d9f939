using System.Globalization;

namespace I2cConformance.Captures;

/// <summary>Verilator's dump of a design, in picoseconds, to be copied into another VCD as that is written. The wrapper's own signals are left out.</summary>
internal sealed class DesignDump(TextReader dump)
{
    const string Instance = "dut";

    /// <summary>Sets its codes apart from the one-letter ones of the bus.</summary>
    const char Mark = '~';

    readonly HashSet<string> codes = [];
    Time next = Time.Forever;

    public void WriteDefinitions(TextWriter output)
    {
        var depth = 0;
        for (
            string? line;
            (line = dump.ReadLine()) is not null && !line.Contains("$enddefinitions", StringComparison.Ordinal);

        )
        {
            var words = line.Split(' ', StringSplitOptions.RemoveEmptyEntries);
            depth += words is ["$scope", _, var name, ..] && (depth > 0 || name == Instance) ? 1 : 0;
            if (depth == 0)
                continue;
            if (words is ["$var", _, _, var code, ..])
            {
                codes.Add(code);
                words[3] = Mark + code;
            }
            output.Write($"{string.Join(' ', words)}\n");
            depth -= words is ["$upscope", ..] ? 1 : 0;
        }
        CopyChanges(TextWriter.Null);
    }

    public void WriteBefore(Time time, TextWriter output)
    {
        while (next < time)
        {
            output.Write(string.Create(CultureInfo.InvariantCulture, $"#{next.Picoseconds}\n"));
            CopyChanges(output);
        }
    }

    public void WriteAt(Time time, TextWriter output)
    {
        if (next == time)
            CopyChanges(output);
    }

    /// <summary>Up to the next time in the dump.</summary>
    void CopyChanges(TextWriter output)
    {
        next = Time.Forever;
        for (string? line; (line = dump.ReadLine()) is not null; )
            if (line is ['#', .. var digits] && long.TryParse(digits, CultureInfo.InvariantCulture, out var time))
            {
                next = new(time);
                return;
            }
            else if (
                line.Length > 1
                && (line[0] is 'b' or 'r' ? line.IndexOf(' ') + 1 : 1) is var split
                && codes.Contains(line[split..])
            )
                output.Write($"{line[..split]}{Mark}{line[split..]}\n");
    }
}
