using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.Loader;

namespace I2cConformance.Targets;

/// <summary>One loading of a user's assembly, with static fields of its own.</summary>
internal sealed class UserAssembly : AssemblyLoadContext
{
    const BindingFlags AnyAccess = BindingFlags.Public | BindingFlags.NonPublic;

    static readonly Assembly[] Shared = [typeof(Pins).Assembly, typeof(Time).Assembly];

    readonly AssemblyDependencyResolver? resolver;

    /// <exception cref="InputException">The file is no assembly.</exception>
    public UserAssembly(string path)
        : base(isCollectible: true)
    {
        Path = path;
        try
        {
            resolver = new(path);
            Types = [.. TypesOf(LoadFromAssemblyPath(path))];
        }
        catch (BadImageFormatException)
        {
            throw new InputException(
                $"{path} is not a .NET assembly. Name the .dll that 'dotnet build' writes under bin."
            );
        }
        catch (Exception error) when (error is IOException or TypeLoadException or InvalidOperationException)
        {
            throw new InputException($"{path} cannot be loaded. {error.Message.Trim()}");
        }
    }

    public string Path { get; }

    public ValueList<Type> Types { get; }

    /// <summary>False if the code has nowhere to keep anything from one case to the next.</summary>
    public bool HasStaticState =>
        Assemblies
            .SelectMany(TypesOf)
            .Where(type => !type.IsDefined(typeof(CompilerGeneratedAttribute)) && !type.Name.Contains('<'))
            .SelectMany(type => type.GetFields(AnyAccess | BindingFlags.Static | BindingFlags.DeclaredOnly))
            .Any(member => !member.IsLiteral && !(member.IsInitOnly && member.FieldType.IsValueType));

    protected override Assembly? Load(AssemblyName name) =>
        Array.Find(Shared, assembly => assembly.GetName().Name == name.Name)
        ?? (resolver?.ResolveAssemblyToPath(name) is { } found ? LoadFromAssemblyPath(found) : null);

    protected override nint LoadUnmanagedDll(string name) =>
        resolver?.ResolveUnmanagedDllToPath(name) is { } found ? LoadUnmanagedDllFromPath(found) : 0;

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
}
