using System.Reflection;

namespace I2cConformance.Targets;

/// <summary>Finds a user's master, slave or model in an assembly, and a way to make one.</summary>
internal static class UserClasses
{
    const BindingFlags AnyInstance = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance;

    static readonly Type[] OfMasters = [typeof(IMessageMaster), typeof(IByteMaster), typeof(IRegisterMaster)];
    static readonly Type[] OfSlaves = [typeof(IEdgeSlave), typeof(IPollingSlave), typeof(IByteSlave)];

    /// <exception cref="InputException">The assembly holds no such class.</exception>
    public static IDriver Driver(UserAssembly assembly, string? name, Role role)
    {
        var type = Find(assembly, name, role.Name(), role == Role.Master ? OfMasters : OfSlaves);
        var withPins = type.GetConstructor(AnyInstance, [typeof(Pins)]);
        var constructor = ConstructorInvoker.Create(
            withPins
                ?? (type.IsAssignableTo(typeof(IByteSlave)) ? type.GetConstructor(AnyInstance, []) : null)
                ?? throw new InputException(
                    $"{type.FullName} needs a constructor whose only parameter is {nameof(Pins)}."
                )
        );
        Func<Pins, T>? As<T>() =>
            type.IsAssignableTo(typeof(T))
                ? pins => (T)(withPins is null ? constructor.Invoke() : constructor.Invoke(pins))
                : null;
        return role == Role.Master
            ? As<IMessageMaster>() is { } messages
                ? MasterDriver.Of(messages)
                : As<IByteMaster>() is { } bytes
                    ? MasterDriver.Of(bytes)
                    : MasterDriver.Of(As<IRegisterMaster>()!)
            : As<IEdgeSlave>() is { } edges
                ? SlaveDriver.Of(edges)
                : As<IPollingSlave>() is { } polls
                    ? SlaveDriver.Of(polls)
                    : SlaveDriver.Of(As<IByteSlave>()!);
    }

    /// <inheritdoc cref="Driver"/>
    public static Behaviour Model(UserAssembly assembly, string? name, int? address)
    {
        var type = Find(assembly, name, "model", [typeof(DeviceModel)]);
        var withAddress = address is null ? null : type.GetConstructor(AnyInstance, [typeof(int)]);
        var constructor = ConstructorInvoker.Create(
            withAddress
                ?? type.GetConstructor(AnyInstance, [])
                ?? throw new InputException(
                    $"{type.FullName} needs a constructor with no parameter, or one that takes the target file's address."
                )
        );
        try
        {
            var behaviour = new Behaviour(type.Name, () =>
                (DeviceModel)(withAddress is null ? constructor.Invoke() : constructor.Invoke(address))
            );
            return address is null || behaviour.Address == address
                ? behaviour
                : throw new InputException(
                    $"{type.FullName} is at 0x{behaviour.Address:X2}, and the target at 0x{address:X2}."
                );
        }
        catch (Exception error) when (error is not InputException)
        {
            throw new InputException($"the model {type.Name} {Simulation.Threw(error)}.");
        }
    }

    static Type Find(UserAssembly assembly, string? name, string noun, Type[] kinds)
    {
        bool Fits(Type type) =>
            type is { IsAbstract: false, ContainsGenericParameters: false } && Array.Exists(kinds, type.IsAssignableTo);
        var wanted =
            kinds.Length == 1
                ? $"derives from {kinds[0].Name}"
                : $"implements {kinds[0].Name}, {kinds[1].Name} or {kinds[2].Name}";
        if (name is not null && assembly.Types.FirstOrDefault(type => type.FullName == name) is { } exact)
            return Fits(exact) ? exact : throw new InputException($"{name} is not a class that {wanted}.");
        var found = assembly.Types.Where(Fits).ToList();
        var listed = string.Join(", ", found.Select(type => type.FullName));
        return found.FindAll(type =>
            name is null || type.Name == name || type.FullName?.Replace('+', '.') == name
        ) switch
        {
            [var only] => only,
            _ when found.Count == 0 => throw new InputException($"{assembly.Path} has no class that {wanted}."),
            [] => throw new InputException(
                $"{assembly.Path} has no {noun} called '{Words.Excerpt(name)}'. It has {listed}."
            ),
            _ => throw new InputException($"{assembly.Path} has several {noun}s. Set 'type' to one of {listed}."),
        };
    }
}
