using System.Reflection;

namespace I2cConformance.Targets;

/// <summary>Turns a class in a user's assembly into a driver or a behaviour, by way of its constructor.</summary>
internal static class UserClasses
{
    const BindingFlags AnyInstance = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance;

    /// <summary>The driver of a user's master or slave.</summary>
    /// <exception cref="InputException">The assembly holds no such class, or it has no usable constructor.</exception>
    public static IDriver Driver(UserAssembly assembly, string? name, Role role) =>
        role == Role.Master
            ? DriverOfMaster(ClassKind.Master.FindIn(assembly, name))
            : DriverOfSlave(ClassKind.Slave.FindIn(assembly, name));

    /// <summary>The behaviour that a user's device model describes.</summary>
    /// <exception cref="InputException">There is no such model, it cannot be made, or its address differs.</exception>
    public static Behaviour Model(UserAssembly assembly, string? name, int? address)
    {
        var type = ClassKind.Model.FindIn(assembly, name);
        var create = ModelFactory(type, address);
        try
        {
            var behaviour = new Behaviour(type.Name, create);
            if (address is null || behaviour.Address == address)
                return behaviour;
            throw new InputException(
                $"{type.FullName} is at 0x{behaviour.Address:X2}, and the target at 0x{address:X2}."
            );
        }
        catch (Exception error) when (error is not InputException)
        {
            throw new InputException($"the model {type.Name} {Simulation.DescribeThrow(error)}.");
        }
    }

    static MasterDriver DriverOfMaster(Type type)
    {
        if (type.IsAssignableTo(typeof(IMessageMaster)))
            return MasterDriver.Of(TargetFactory<IMessageMaster>(type));
        if (type.IsAssignableTo(typeof(IByteMaster)))
            return MasterDriver.Of(TargetFactory<IByteMaster>(type));
        return MasterDriver.Of(TargetFactory<IRegisterMaster>(type));
    }

    static SlaveDriver DriverOfSlave(Type type)
    {
        if (type.IsAssignableTo(typeof(IEdgeSlave)))
            return SlaveDriver.Of(TargetFactory<IEdgeSlave>(type));
        if (type.IsAssignableTo(typeof(IPollingSlave)))
            return SlaveDriver.Of(TargetFactory<IPollingSlave>(type));
        return SlaveDriver.Of(TargetFactory<IByteSlave>(type));
    }

    static Func<Pins, T> TargetFactory<T>(Type type)
    {
        if (Constructor(type, typeof(Pins)) is { } withPins)
            return pins => (T)withPins.Invoke(pins);

        // A byte-level slave may do without pins, because the suite works the lines for it.
        if (type.IsAssignableTo(typeof(IByteSlave)) && Constructor(type) is { } withNothing)
            return _ => (T)withNothing.Invoke();

        throw new InputException($"{type.FullName} needs a constructor whose only parameter is {nameof(Pins)}.");
    }

    static Func<DeviceModel> ModelFactory(Type type, int? address)
    {
        if (address is not null && Constructor(type, typeof(int)) is { } withAddress)
            return () => (DeviceModel)withAddress.Invoke(address);
        if (Constructor(type) is { } withNothing)
            return () => (DeviceModel)withNothing.Invoke();
        throw new InputException(
            $"{type.FullName} needs a constructor with no parameter, or one that takes the target file's address."
        );
    }

    /// <summary>An invoker lets the constructor's own exception through, where reflection would wrap it.</summary>
    static ConstructorInvoker? Constructor(Type type, params Type[] parameters) =>
        type.GetConstructor(AnyInstance, parameters) is { } found ? ConstructorInvoker.Create(found) : null;
}
