using System.Text.RegularExpressions;

namespace I2cConformance.Targets;

/// <summary>
/// A design's preprocessed Verilog. It is searched by patterns and not parsed, for the few facts that are needed
/// before Verilator can be asked.
/// </summary>
internal sealed partial class VerilogText(string text)
{
    public string Text => text;

    /// <summary>The modules that are used but not defined. Other names may be among them, but none is missed.</summary>
    public IEnumerable<string> UndefinedModules() => InstantiatedModules().Except(DefinedModules());

    /// <summary>The nets that are assigned a z.</summary>
    public HashSet<string> FloatingNets() => [.. Names(AssignmentOfZ(), text)];

    /// <summary>The module with this name, spelt as the design spells it.</summary>
    /// <exception cref="InputException">There is none.</exception>
    public string Module(string name, StringComparison comparison)
    {
        var modules = DefinedModules();
        if (modules.Find(module => module.Equals(name, comparison)) is { } found)
            return found;

        throw new InputException(
            $"the sources have no module '{Words.Excerpt(name)}'.{Spelling.Suggestion(name, modules)} "
                + $"They have {string.Join(", ", modules.DefaultIfEmpty("none"))}."
        );
    }

    /// <summary>The one module that no other uses.</summary>
    /// <exception cref="InputException">There is not exactly one.</exception>
    public string TopModule()
    {
        var modules = DefinedModules();
        if (modules.Count == 0)
            throw new InputException("the sources have no module.");

        var unused = modules.Except(InstantiatedModules()).ToList();
        if (unused is [var only])
            return only;

        var candidates = unused.Count > 0 ? unused : modules;
        throw new InputException($"say which module is the top one: {string.Join(", ", candidates)}.");
    }

    static IEnumerable<string> Names(Regex pattern, string verilog) =>
        pattern.Matches(verilog).Select(match => match.Groups["name"].Value).Distinct();

    [GeneratedRegex(@"\bmodule\s+(?:automatic\s+|static\s+)?\\?(?<name>[\w$]+)")]
    private static partial Regex ModuleHeading();

    /// <summary>Matches a name that comes before <c>#(</c>, <c>instance (</c> or <c>instance [3:0] (</c>.</summary>
    [GeneratedRegex(@"\b(?<name>[A-Za-z_][\w$]*)(?=\s*#\s*\(|\s+\\?[A-Za-z_][\w$]*\s*(?:\[[^\]]{0,80}\]\s*)?\()")]
    private static partial Regex Instantiation();

    [GeneratedRegex(@"\bassign\s+(?<name>[\w$]+)[^;]{0,400}'[bBhH]?[zZ]")]
    private static partial Regex AssignmentOfZ();

    List<string> DefinedModules() => [.. Names(ModuleHeading(), text)];

    /// <summary>Headings are removed first, since one with parameters looks like an instantiation.</summary>
    IEnumerable<string> InstantiatedModules() => Names(Instantiation(), ModuleHeading().Replace(text, ";"));
}
