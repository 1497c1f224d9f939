using System.CommandLine;

namespace I2cConformance.Cli;

/// <summary>Makes the arguments and options that several commands have.</summary>
internal static class CommonOptions
{
    public static Argument<string> Target() => Word("TARGET", "A TOML target file, or model:NAME for a built-in one.");

    /// <summary>An argument that must be given once.</summary>
    public static Argument<string> Word(string name, string description) =>
        new Argument<string>(name) { Description = description }.RejectingOptions();

    /// <summary>An argument that takes one file or more.</summary>
    public static Argument<string[]> Files(string name, string description) =>
        new Argument<string[]>(name) { Description = description, Arity = ArgumentArity.OneOrMore }.RejectingOptions();

    public static Option<bool> Flag(string name, string description) => new(name) { Description = description };

    /// <summary>An option whose value is any text. The placeholder stands for the value in the help.</summary>
    public static Option<string?> Text(string name, string placeholder, string description) =>
        new(name) { Description = description, HelpName = placeholder };

    /// <summary>An option whose value has to be parsed. The placeholder stands for the value in the help.</summary>
    public static Option<T?> Parsed<T>(string name, string placeholder, string description, ValueSyntax<T> syntax)
        where T : struct =>
        new(name)
        {
            Description = description,
            HelpName = placeholder,
            CustomParser = result =>
            {
                var word = result.Tokens[0].Value;
                var value = syntax.Parse(word);
                if (value is null)
                    result.AddError($"{name}: {syntax.WhyInvalid(word)}");
                return value;
            },
        };

    public static Option<Mode?> Mode(string aboutDefault)
    {
        var description = $"standard, fast, fast-plus, high-speed or high-speed-1.7. {aboutDefault}";
        return Parsed("--mode", "MODE", description, ValueSyntaxes.Mode);
    }

    public static Option<double?> Supply(string description) =>
        Parsed("--supply", "3.3V", description, ValueSyntaxes.Voltage);

    public static Option<string> OutputFolder(string description, string defaultFolder) =>
        new("--out")
        {
            Description = description,
            HelpName = "DIR",
            DefaultValueFactory = _ => defaultFolder,
        };

    /// <summary>Checks the value of <see cref="OutputFolder"/>. The folder need not exist yet.</summary>
    /// <exception cref="InputException">No folder can have that path.</exception>
    public static void RequireFolder(string path)
    {
        if (path == "" || File.Exists(path))
            throw new InputException($"--out: '{path}' is not a folder.");
    }
}
