using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.Loader;

namespace I2cConformance.Targets;

/// <summary>One loading of a user's assembly, with static fields of its own.</summary>
internal sealed class UserAssembly : AssemblyLoadContext
{
    const string FSharpCore = "FSharp.Core";

    const BindingFlags OwnStatics =
        BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Static | BindingFlags.DeclaredOnly;

    /// <summary>The user's code must get our copies of these, or its interfaces would not be ours.</summary>
    static readonly Assembly[] SuiteAssemblies = [typeof(Pins).Assembly, typeof(Time).Assembly];

    readonly AssemblyDependencyResolver? resolver;

    /// <exception cref="InputException">The file is no assembly.</exception>
    public UserAssembly(string path)
        : base(isCollectible: true)
    {
        Path = path;
        try
        {
            resolver = new(path);
            var assembly = LoadFromAssemblyPath(path);
            Types = [.. LoadableTypes(assembly)];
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
            .SelectMany(LoadableTypes)
            .Where(type => !IsCompilerGenerated(type))
            .SelectMany(type => type.GetFields(OwnStatics))
            .Any(CanChange);

    protected override Assembly? Load(AssemblyName name)
    {
        if (Array.Find(SuiteAssemblies, assembly => assembly.GetName().Name == name.Name) is { } ours)
            return ours;
        if (resolver?.ResolveAssemblyToPath(name) is { } path)
            return LoadFromAssemblyPath(path);
        return name.Name == FSharpCore ? OurFSharpCore() : null;
    }

    protected override nint LoadUnmanagedDll(string name)
    {
        var path = resolver?.ResolveUnmanagedDllToPath(name);
        return path is null ? 0 : LoadUnmanagedDllFromPath(path);
    }

    /// <summary>
    /// An F# class library is built with no FSharp.Core beside it. Ours may be a little older than the one that it asks
    /// for, which the runtime would refuse if it were left to choose.
    /// </summary>
    static Assembly? OurFSharpCore()
    {
        try
        {
            return Default.LoadFromAssemblyName(new AssemblyName(FSharpCore));
        }
        catch (FileNotFoundException)
        {
            return null;
        }
    }

    static bool IsCompilerGenerated(Type type) =>
        type.IsDefined(typeof(CompilerGeneratedAttribute)) || type.Name.Contains('<');

    /// <summary>A read-only field counts if it refers to an object, since the object may change.</summary>
    static bool CanChange(FieldInfo field)
    {
        if (field.IsLiteral)
            return false;
        return !field.IsInitOnly || !field.FieldType.IsValueType;
    }

    static IEnumerable<Type> LoadableTypes(Assembly assembly)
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
