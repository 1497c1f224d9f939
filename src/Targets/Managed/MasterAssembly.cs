using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.Loader;

namespace I2cConformance.Targets;

/// <summary>One loading of a user's assembly, with static fields of its own.</summary>
internal sealed class MasterAssembly : AssemblyLoadContext
{
    const BindingFlags AnyAccess = BindingFlags.Public | BindingFlags.NonPublic;

    static readonly Type[] Interfaces = [typeof(IMessageMaster), typeof(IByteMaster), typeof(IRegisterMaster)];
    static readonly Assembly[] Shared = [typeof(Pins).Assembly, typeof(Time).Assembly];

    readonly string path;
    readonly AssemblyDependencyResolver? resolver;

    /// <exception cref="InputException">The file holds no such master.</exception>
    public MasterAssembly(string path, string? typeName) : base(isCollectible: true)
    {
        this.path = path;
        try
        {
            resolver = new(path);
            Driver = DriverFor(Find(LoadFromAssemblyPath(path), typeName));
        }
        catch (BadImageFormatException)
        {
            throw new InputException($"{path} is not a .NET assembly. Name the .dll that 'dotnet build' writes under bin.");
        }
        catch (Exception error) when (error is IOException or TypeLoadException or InvalidOperationException)
        {
            throw new InputException($"{path} cannot be loaded. {error.Message.Trim()}");
        }
    }

    public Driver Driver { get; }

    /// <summary>False if the code has nowhere to keep anything from one master to the next.</summary>
    public bool HasStaticState =>
        Assemblies.SelectMany(TypesOf).Where(type => !type.IsDefined(typeof(CompilerGeneratedAttribute)) && !type.Name.Contains('<'))
            .SelectMany(type => type.GetFields(AnyAccess | BindingFlags.Static | BindingFlags.DeclaredOnly))
            .Any(member => !member.IsLiteral && !(member.IsInitOnly && member.FieldType.IsValueType));

    protected override Assembly? Load(AssemblyName name) =>
        Array.Find(Shared, assembly => assembly.GetName().Name == name.Name)
        ?? (resolver?.ResolveAssemblyToPath(name) is { } found ? LoadFromAssemblyPath(found) : null);

    protected override nint LoadUnmanagedDll(string name) => resolver?.ResolveUnmanagedDllToPath(name) is { } found ? LoadUnmanagedDllFromPath(found) : 0;

    static IEnumerable<Type> TypesOf(Assembly assembly)
    {
        try
        {
            return assembly.GetTypes();
        }
        catch (ReflectionTypeLoadException partial)
        {
            return partial.Types.OfType<Type>();
        }
    }

    static bool IsMaster(Type type) => type is { IsAbstract: false, ContainsGenericParameters: false } && Array.Exists(Interfaces, type.IsAssignableTo);

    Type Find(Assembly assembly, string? name)
    {
        if (name is not null && assembly.GetType(name) is { } exact)
            return IsMaster(exact) ? exact : throw new InputException($"{name} is not a class that implements {InterfaceNames}.");
        var masters = TypesOf(assembly).Where(IsMaster).ToList();
        var listed = string.Join(", ", masters.Select(type => type.FullName));
        return masters.FindAll(type => name is null || type.Name == name || type.FullName?.Replace('+', '.') == name) switch
        {
            [var only] => only,
            _ when masters.Count == 0 => throw new InputException($"{path} has no class that implements {InterfaceNames}."),
            [] => throw new InputException($"{path} has no master called '{Words.Excerpt(name)}'. It has {listed}."),
            _ => throw new InputException($"{path} has several masters. Set 'type' to one of {listed}."),
        };
    }

    static string InterfaceNames => $"{Interfaces[0].Name}, {Interfaces[1].Name} or {Interfaces[2].Name}";

    static Driver DriverFor(Type type)
    {
        var constructor = ConstructorInvoker.Create(type.GetConstructor(AnyAccess | BindingFlags.Instance, [typeof(Pins)])
            ?? throw new InputException($"{type.FullName} needs a constructor whose only parameter is {nameof(Pins)}."));
        return type.IsAssignableTo(typeof(IMessageMaster)) ? Driver.Of(pins => (IMessageMaster)constructor.Invoke(pins))
            : type.IsAssignableTo(typeof(IByteMaster)) ? Driver.Of(pins => (IByteMaster)constructor.Invoke(pins))
            : Driver.Of(pins => (IRegisterMaster)constructor.Invoke(pins));
    }
}
