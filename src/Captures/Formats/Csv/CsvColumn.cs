namespace I2cConformance.Captures;

/// <summary>A column of a CSV file.</summary>
/// <param name="Index">Counted from 0.</param>
/// <param name="Name">Its heading, without any unit.</param>
/// <param name="Unit">From the heading or from a row of units, in lower case. Empty if there is none.</param>
internal sealed record CsvColumn(int Index, string Name, string Unit)
{
    /// <summary>The column numbers the samples, under the unit that Rigol gives it.</summary>
    public bool IsRigolSequence => Unit == "sequence";

    public bool IsSampleNumber =>
        IsRigolSequence || Name.ToLowerInvariant() is "sample" or "samples" or "sample number" or "index";

    /// <summary>The column says when each row was taken, as a time or as a sample number.</summary>
    public bool IsTime => IsSampleNumber || IsNamedTime || IsUnitOfTime(Unit) || (Index == 0 && IsNamedAsAxis);

    /// <summary>Null if the unit is not one of voltage.</summary>
    public double? VoltsPerUnit => VoltsIn(Unit);

    /// <summary>A name that only begins with "time" may be a signal's, such as "timeout", so it needs more.</summary>
    bool IsNamedTime =>
        Name.StartsWith("time", StringComparison.OrdinalIgnoreCase)
        && (Index == 0 || Unit.Length > 0 || Name.Length == "time".Length);

    bool IsNamedAsAxis => IsUnitOfTime(Name) || Name.ToLowerInvariant() is "t" or "x" or "x-axis";

    public static bool IsUnit(string unit) => unit == "logic" || IsUnitOfTime(unit) || VoltsIn(unit) is not null;

    static bool IsUnitOfTime(string unit) => Quantities.PicosecondsIn(unit) is not null;

    static double? VoltsIn(string unit) =>
        unit switch
        {
            "v" or "volt" or "volts" or "v dc" => 1,
            "mv" => 1e-3,
            _ => null,
        };
}
