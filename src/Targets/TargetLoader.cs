namespace I2cConformance.Targets;

/// <summary>Finds a target by what a command line calls it.</summary>
public static class TargetLoader
{
    const string ModelPrefix = "model:";

    /// <summary>Every built-in master and slave.</summary>
    internal static IEnumerable<(string Name, string Description)> Models =>
        [
            .. BuiltInMasters.All.Select(master => (master.Name, master.Description)),
            .. BuiltInSlaves.All.Select(slave => (slave.Name, slave.Description)),
        ];

    /// <summary>Loads a target as <c>i2c-conform test</c> does, and builds its code if need be.</summary>
    /// <param name="target">The path of a target file, or <c>model:NAME</c> for a built-in model.</param>
    /// <param name="mode">Overrides the target's own speed mode.</param>
    /// <exception cref="InputException">The file is wrong, or its code does not build.</exception>
    public static Target Load(string target, Mode? mode = null)
    {
        if (IsModel(target))
            return LoadModel(target[ModelPrefix.Length..], new Bench(mode ?? Mode.Standard));

        if (!Path.Exists(target) && Models.Any(model => model.Name == WithoutSettings(target)))
        {
            throw new InputException(
                $"{target}: there is no such file. For the built-in model, write {ModelPrefix}{target}."
            );
        }
        return TargetFile.Load(target, mode);
    }

    internal static bool IsModel(string target) => target.StartsWith(ModelPrefix, StringComparison.OrdinalIgnoreCase);

    internal static string TargetNameOfModel(string name) => ModelPrefix + name.ToLowerInvariant();

    /// <summary>The name alone, out of a text such as <c>24c02,address=0x51</c>.</summary>
    internal static string WithoutSettings(string nameAndSettings) => nameAndSettings.Split(',')[0];

    internal static InputException NoSuchModel(string name)
    {
        var suggestion = Spelling.Suggestion(name, Models.Select(model => model.Name));
        return new($"There is no built-in model '{Words.Excerpt(name)}'.{suggestion} 'i2c-conform models' lists them.");
    }

    static Target LoadModel(string name, Bench bench)
    {
        var isMaster = Masters.FindBuiltIn(WithoutSettings(name)) is not null;
        return isMaster ? Masters.BuiltIn(name, bench) : Slaves.BuiltIn(name, bench);
    }
}
