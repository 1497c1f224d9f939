using System.Globalization;
using System.Text.RegularExpressions;
using Tomlyn.Syntax;

namespace I2cConformance.Targets;

/// <summary>
/// Reads the keys of the <c>[hdl]</c> table that say what to compile. <see cref="HdlWiringTable"/> reads the others.
/// </summary>
internal static partial class HdlTable
{
    static readonly string[] SourceKeys = ["sources", "top", "includes", "defines", "flags", "parameters"];

    public static string[] Keys => [.. SourceKeys, .. HdlWiringTable.Keys];

    public static HdlSources ReadSources(TomlTable hdl, PathResolver paths)
    {
        ValueList<string> files = [.. hdl.Items("sources").Select(source => FindSource(source, paths)).Distinct()];
        if (files.Count == 0)
            throw hdl.Header.Error("[hdl] needs sources = [\"core.v\"].");
        var isVhdl = HdlSources.IsVhdlFile(files[0]);
        if (files.Any(file => HdlSources.IsVhdlFile(file) != isVhdl))
            throw hdl["sources"]!.Error("the sources are all VHDL or all Verilog. The two cannot be mixed.");
        if (isVhdl && hdl.FirstOf("includes", "defines") is { } stray)
            throw stray.Error($"VHDL has no '{stray.Key}'.");

        return new(paths.Folder, files)
        {
            Top = hdl["top"] is { } top ? CheckedName(top, top.Text) : null,
            Includes = [.. hdl.Items("includes").Select(paths.FindFolder)],
            Defines = hdl.Texts("defines"),
            Flags = hdl.Texts("flags"),
            Parameters = [.. hdl.EntriesOf("parameters").Select(entry => ReadParameter(entry, isVhdl))],
        };
    }

    static string FindSource(TomlEntry source, PathResolver paths)
    {
        if (HdlSources.IsHdlFile(source.Text))
            return paths.FindFile(source);
        throw source.Error(
            $"'{Words.Excerpt(source.Text)}' is not a .v, .sv, .vhd or .vhdl file. Glue goes under [c]."
        );
    }

    static string CheckedName(TomlEntry entry, string name) =>
        IdentifierPattern().IsMatch(name)
            ? name
            : throw entry.Error($"'{Words.Excerpt(name)}' is not a name of letters, digits and underscores.");

    static (string Name, string Value) ReadParameter(TomlEntry entry, bool isVhdl)
    {
        var name = CheckedName(entry, entry.Key);
        var literal = isVhdl ? VhdlLiteral(entry) : VerilogLiteral(entry);
        if (literal is null)
            throw entry.Expected("a number, true or false, or text with no quote or backslash in it");
        return (name, literal);
    }

    /// <summary>A value as GHDL takes it for a generic, or null if it cannot be one.</summary>
    static string? VhdlLiteral(TomlEntry entry) =>
        entry.Value switch
        {
            IntegerValueSyntax whole => $"{whole.Value}",
            FloatValueSyntax real => RealLiteral(real.Value),
            BooleanValueSyntax flag => flag.Value ? "true" : "false",
            StringValueSyntax => entry.Text,
            _ => null,
        };

    /// <summary>A value as Verilog writes it, or null if it cannot be written.</summary>
    static string? VerilogLiteral(TomlEntry entry) =>
        entry.Value switch
        {
            // A number with no size has only 32 bits.
            IntegerValueSyntax { Value: >= int.MinValue and <= int.MaxValue } whole => $"{whole.Value}",
            IntegerValueSyntax wide => $"64'h{wide.Value:x}",
            FloatValueSyntax real => RealLiteral(real.Value),
            BooleanValueSyntax flag => flag.Value ? "1" : "0",
            StringValueSyntax when BasedNumberPattern().IsMatch(entry.Text) => entry.Text,
            StringValueSyntax when !entry.Text.Any(NeedsEscape) => $"\"{entry.Text}\"",
            _ => null,
        };

    /// <summary>It always has a decimal point, which is what makes it a real in both languages.</summary>
    static string? RealLiteral(double number) =>
        double.IsFinite(number) ? number.ToString("0.0###############", CultureInfo.InvariantCulture) : null;

    static bool NeedsEscape(char letter) => letter is '"' or '\\' || char.IsControl(letter);

    [GeneratedRegex(@"^[A-Za-z_][A-Za-z0-9_$]*\z")]
    private static partial Regex IdentifierPattern();

    /// <summary>A Verilog number with a base, such as <c>7'h50</c>.</summary>
    [GeneratedRegex(@"^[0-9]*'[sS]?[bodhBODH][0-9a-fA-F_]+\z")]
    private static partial Regex BasedNumberPattern();
}
