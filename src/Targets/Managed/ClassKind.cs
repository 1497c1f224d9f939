namespace I2cConformance.Targets;

/// <summary>A kind of class that the suite looks for in a user's assembly.</summary>
/// <param name="Noun">What messages call such a class.</param>
/// <param name="BaseTypes">A class is of this kind if it implements or derives from any of these.</param>
internal sealed record ClassKind(string Noun, Type[] BaseTypes)
{
    public static ClassKind Master { get; } =
        new("master", [typeof(IMessageMaster), typeof(IByteMaster), typeof(IRegisterMaster)]);

    public static ClassKind Slave { get; } =
        new("slave", [typeof(IEdgeSlave), typeof(IPollingSlave), typeof(IByteSlave)]);

    public static ClassKind Model { get; } = new("model", [typeof(DeviceModel)]);

    /// <summary>Words that complete "a class that ...".</summary>
    string Requirement
    {
        get
        {
            var names = Array.ConvertAll(BaseTypes, type => type.Name);
            return names is [var only]
                ? $"derives from {only}"
                : $"implements {string.Join(", ", names[..^1])} or {names[^1]}";
        }
    }

    /// <summary>
    /// The one class of this kind that has the name, or the only one of this kind if there is no name.
    /// </summary>
    /// <exception cref="InputException">There is none, or there are several.</exception>
    public Type FindIn(UserAssembly assembly, string? name)
    {
        if (name is not null && assembly.Types.FirstOrDefault(type => type.FullName == name) is { } exact)
            return Includes(exact) ? exact : throw new InputException($"{name} is not a class that {Requirement}.");

        var candidates = assembly.Types.Where(Includes).ToList();
        if (candidates.Count == 0)
            throw new InputException($"{assembly.Path} has no class that {Requirement}.");

        var matches = candidates.FindAll(type => name is null || IsCalled(type, name));
        if (matches is [var only])
            return only;

        var listed = string.Join(", ", candidates.Select(type => type.FullName));
        if (matches.Count == 0)
            throw new InputException($"{assembly.Path} has no {Noun} called '{Words.Excerpt(name)}'. It has {listed}.");
        throw new InputException($"{assembly.Path} has several {Noun}s. Set 'type' to one of {listed}.");
    }

    bool Includes(Type type) =>
        type is { IsAbstract: false, ContainsGenericParameters: false } && Array.Exists(BaseTypes, type.IsAssignableTo);

    /// <summary>Reflection writes a nested class as <c>Outer+Inner</c>, and a user as <c>Outer.Inner</c>.</summary>
    static bool IsCalled(Type type, string name) => type.Name == name || type.FullName?.Replace('+', '.') == name;
}
