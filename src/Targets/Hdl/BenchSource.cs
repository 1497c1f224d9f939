namespace I2cConformance.Targets;

/// <summary>Writes the C++ that joins a design to the bench in the folder Bench, by defining its HDL_ macros.</summary>
internal static class BenchSource
{
    const double PicosecondsPerSecond = 1e12;

    /// <summary>The class in which Verilator keeps the design's logic and state.</summary>
    const string RootClass = Verilator.ModelClass + "___024root";

    /// <summary>This is <c>eval()</c> less its accounting for threads, which doubles a small design's cost.</summary>
    const string InnerEval = RootClass + "___eval";

    /// <summary>The macros that follow from the target file.</summary>
    public static string Settings(HdlWiring wiring, Connections connections)
    {
        var ports = connections.GluePorts.Select(port => PortEntry(port, connections.WireOf(port)));
        return $"""
            #define HDL_HALF_PERIOD_PS {HalfPeriod(wiring)}
            #define HDL_RESET_CYCLES {wiring.ResetCycles}
            #define HDL_SETTLING_PS {wiring.Settling.Picoseconds}
            #define HDL_PORTS {string.Join(' ', ports)}
            """;
    }

    /// <summary>
    /// One translation unit with all of a design's C++ and the bench. So it compiles soonest, and the design's logic
    /// can be inlined into the bench's loop.
    /// </summary>
    public static string Unit(IReadOnlyList<string> modelFiles, string settings, bool isTraced)
    {
        var includes = modelFiles.Select(file => $"#include \"{Path.GetFileName(file)}\"");
        var canUseInnerEval = !isTraced && modelFiles.Any(DefinesInnerEval);
        return $"""
            {string.Join('\n', includes)}
            #define HDL_EVALUATE {(canUseInnerEval ? $"{InnerEval}(top->rootp)" : "top->eval()")}
            {settings}
            #include "design_library.hpp"

            """;
    }

    /// <summary>It is no part of Verilator's interface, so another version may not have it.</summary>
    static bool DefinesInnerEval(string file) =>
        File.ReadAllText(file).Contains($"void {InnerEval}({RootClass}* vlSelf) {{", StringComparison.Ordinal);

    /// <summary>It is rounded up, so that no phase is shorter than the design meant. Zero means no clock.</summary>
    static long HalfPeriod(HdlWiring wiring) =>
        wiring.Clock is { } clock ? (long)Math.Ceiling(PicosecondsPerSecond / 2 / clock.Hertz) : 0;

    static string PortEntry(HdlPort port, string wire) =>
        $"HDL_PORT({StringLiteral(port.Name)}, {wire}, {port.Width}, {(port.IsInput ? 1 : 0)})";

    /// <summary>An escaped Verilog name may hold any character, so all but letters and digits go in octal.</summary>
    static string StringLiteral(string text) => $"\"{string.Concat(text.Select(Escaped))}\"";

    static string Escaped(char letter)
    {
        if (char.IsAsciiLetterOrDigit(letter))
            return $"{letter}";
        var octal = Convert.ToString(letter & 0xFF, toBase: 8);
        return $"\\{octal.PadLeft(3, '0')}";
    }
}
