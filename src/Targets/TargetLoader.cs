namespace I2cConformance.Targets;

/// <summary>Finds a target by what a command line calls it.</summary>
public static class TargetLoader
{
    internal const string ModelPrefix = "model:";

    /// <summary>Every built-in master and slave.</summary>
    internal static IEnumerable<(string Name, string Description)> Models =>
        BuiltInMasters
            .All.Select(master => (master.Name, master.Description))
            .Concat(BuiltInSlaves.All.Select(slave => (slave.Name, slave.Description)));

    /// <param name="target">A target file, which is built if need be, or <c>model:NAME</c>.</param>
    /// <param name="mode">Overrides the target's own.</param>
    /// <exception cref="InputException">The file is wrong, or its code does not build.</exception>
    public static Target Load(string target, Mode? mode = null)
    {
        if (!IsModel(target))
            return !Path.Exists(target) && Models.Any(model => model.Name == target.Split(',')[0])
                ? throw new InputException(
                    $"{target}: there is no such file. For the built-in model, write {ModelPrefix}{target}."
                )
                : TargetFile.Load(target, mode);
        var (name, bench) = (target[ModelPrefix.Length..], new Bench(mode ?? Mode.Standard));
        return Masters.Find(name.Split(',')[0]) is null ? Slaves.BuiltIn(name, bench) : Masters.BuiltIn(name, bench);
    }

    internal static bool IsModel(string target) => target.StartsWith(ModelPrefix, StringComparison.OrdinalIgnoreCase);

    internal static InputException NoSuchModel(string name) =>
        new(
            $"There is no built-in model '{Words.Excerpt(name)}'.{Spelling.Suggestion(name, Models.Select(model => model.Name))} 'i2c-conform models' lists them."
        );
}
