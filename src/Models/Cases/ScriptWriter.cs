using static I2cConformance.Models.CaseWriter;

namespace I2cConformance.Models;

/// <summary>Writes a script as a case file.</summary>
internal static class ScriptWriter
{
    public static string Write(Script script) =>
        string.Concat(
            (
                (string[])
                    [
                        $"i2c-conform slave case {CaseWriter.Version}",
                        .. script.Pace.Select(pacing => $"pace {pacing.Phase.Key()} {pacing.Length.ToLiteral()}"),
                        .. script.Transactions.SelectMany(transaction =>
                            transaction
                                .Operations.SelectMany(Lines)
                                .DefaultIfEmpty("  void")
                                .Prepend(Heading(transaction.Pause))
                        ),
                    ]
            ).Select(line => line + "\n")
        );

    public static string Key(this SpikeSite site) =>
        site switch
        {
            SpikeSite.SclLow => "scl-low",
            SpikeSite.SclHigh => "scl-high",
            _ => "sda",
        };

    static IEnumerable<string> Lines(Operation operation)
    {
        var (address, direction, data) = operation;
        yield return $"  {direction.Name()} 0x{address:X2}"
            + (
                direction == Direction.Read && data.All(value => value == 0) ? $" length {data.Count}"
                : data.Count > 0 ? $" data {Words.Hex(data)}"
                : ""
            );
        if (operation.IsForAnother)
            yield return "    another answers";
        if (operation.SinceStop != Time.Zero)
            yield return $"    begin {operation.SinceStop.ToLiteral()} after stop";
        if (operation.Pause is var (paused, length))
            yield return $"    pause {length.ToLiteral()} before {Name(paused)}";
        if (operation.Spike is var (spiked, site, width))
            yield return $"    spike {width.ToLiteral()} on {site.Key()} in {Name(spiked)}";
        if (operation.Cut is var (cut, isAbandoned))
            yield return $"    {(isAbandoned ? "abandon" : "cut")} before {Name(cut)}";
    }
}
