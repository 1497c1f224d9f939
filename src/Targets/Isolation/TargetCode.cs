namespace I2cConformance.Targets;

/// <summary>The code that a worker is to load.</summary>
internal abstract record TargetCode
{
    TargetCode() { }

    /// <summary>A class in a .NET assembly.</summary>
    /// <param name="Assembly">The assembly's path.</param>
    /// <param name="Type">The class's name, or null if the assembly has only one that fits.</param>
    public sealed record Managed(string Assembly, string? Type) : TargetCode;

    /// <summary>A shared library, built from C, C++ or an HDL design.</summary>
    /// <param name="Host">The path of the suite's own library, which gives the target its pin calls.</param>
    /// <param name="Library">The path of the target's library.</param>
    /// <param name="Folder">Where an HDL design looks for files.</param>
    /// <param name="Dump">Where a design that was built with tracing writes its signals.</param>
    public sealed record Native(string Host, string Library, string Folder, string Dump = "") : TargetCode;
}
