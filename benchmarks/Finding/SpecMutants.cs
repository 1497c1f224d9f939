using System.Collections.Concurrent;
using System.Diagnostics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace I2cConformance.Benchmarks;

/// <summary>Puts mutants of the specification to the project's tests, which must have been built.</summary>
internal static class SpecMutants
{
    const string Library = "I2cConformance.Spec";
    const string BuiltTests = "tests/bin/Debug/net10.0";
    const string Folder = "artifacts/benchmarks/spec";
    const string SurvivorsFile = $"{Folder}/survivors.txt";

    /// <summary>A mutant may allocate without end.</summary>
    const string HeapLimitOfOneGigabyte = "0x40000000";

    /// <summary>The quick groups of other folders that bear on the specification. Long searches are left out.</summary>
    static readonly string[] OtherGroups = ["Simulation", "Docs", "TextReport", "Format", "CaseFile", "Parts"];

    /// <summary>About ten times what the tests take. A mutant that hangs them is killed.</summary>
    static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    static readonly string[] Sources =
    [
        .. Directory
            .GetFiles("src/Spec", "*.cs", SearchOption.AllDirectories)
            .Where(file => !file.Contains("/obj/", StringComparison.Ordinal))
            .Order(),
    ];

    enum Fate
    {
        DoesNotCompile,
        Killed,
        Survived,
    }

    sealed record Trial(string Name, Fate Fate);

    /// <summary>Tries the mutants, and writes down those that survive.</summary>
    /// <param name="again">Tries only those that survived the last run.</param>
    /// <param name="most">Tries only so many, which a hash of their names picks.</param>
    public static void Print(bool again, int most = int.MaxValue)
    {
        var sound = Compile();
        if (Test(sound) != Fate.Survived)
            throw new InvalidOperationException("The tests do not pass without a mutant.");

        var mutants = Mutator.Of(Sources).AsEnumerable();
        if (again)
        {
            var lastSurvivors = File.ReadLines(SurvivorsFile).ToHashSet();
            mutants = mutants.Where(mutant => lastSurvivors.Contains(mutant.Name));
        }
        var trials = TryEach(mutants.Take(most), sound);

        var survivors = trials.Where(trial => trial.Fate == Fate.Survived).Select(trial => trial.Name);
        var killed = trials.Count(trial => trial.Fate == Fate.Killed);
        File.WriteAllLines(SurvivorsFile, survivors.Order());
        Console.WriteLine($"{killed} of {trials.Count} killed. The rest are in {SurvivorsFile}.");
    }

    /// <summary>Gives a trial for each mutant that compiles. Survivors are printed as they are found.</summary>
    static ConcurrentBag<Trial> TryEach(IEnumerable<Mutant> mutants, CSharpCompilation sound)
    {
        ConcurrentBag<Trial> trials = [];
        void Try(Mutant mutant)
        {
            var original = sound.SyntaxTrees.First(tree => tree.FilePath == mutant.File);
            var fate = Test(sound.ReplaceSyntaxTree(original, Parse(mutant.Text, mutant.File)));
            if (fate != Fate.DoesNotCompile)
                trials.Add(new(mutant.Name, fate));
            if (fate == Fate.Survived)
                Console.WriteLine($"after {trials.Count}, survives: {mutant.Name}");
        }

        var oneAtATime = Partitioner.Create(mutants, EnumerablePartitionerOptions.NoBuffering);
        Parallel.ForEach(oneAtATime, new() { MaxDegreeOfParallelism = Environment.ProcessorCount }, Try);
        return trials;
    }

    /// <summary>The specification as it is, with the files that its last build generated.</summary>
    static CSharpCompilation Compile()
    {
        var generated = Directory.GetFiles("src/Spec/obj/Debug/net10.0", "Spec.*.cs");
        var trees = Sources.Concat(generated).Select(file => Parse(File.ReadAllText(file), file));
        var runtime = Path.GetDirectoryName(typeof(object).Assembly.Location)!;
        var references = Directory
            .GetFiles(runtime, "System*.dll")
            .Select(file => MetadataReference.CreateFromFile(file));
        var options = new CSharpCompilationOptions(
            OutputKind.DynamicallyLinkedLibrary,
            optimizationLevel: OptimizationLevel.Release,
            nullableContextOptions: NullableContextOptions.Enable
        );
        return CSharpCompilation.Create(Library, trees, references, options);
    }

    static SyntaxTree Parse(string text, string file) =>
        CSharpSyntaxTree.ParseText(text, new(LanguageVersion.Preview), file);

    /// <summary>Runs the tests on this library, in a copy of them that belongs to this thread.</summary>
    static Fate Test(CSharpCompilation library)
    {
        var folder = Directory.CreateDirectory($"{Folder}/{Environment.CurrentManagedThreadId}").FullName;
        CopyChangedFiles(BuiltTests, folder);
        var compiles = Emit(library, $"{folder}/{Library}.dll");
        if (!compiles)
            return Fate.DoesNotCompile;
        return RunTests(folder);
    }

    static void CopyChangedFiles(string from, string to)
    {
        foreach (var source in Directory.GetFiles(from))
        {
            var copy = Path.Combine(to, Path.GetFileName(source));
            if (File.GetLastWriteTimeUtc(source) != File.GetLastWriteTimeUtc(copy))
                File.Copy(source, copy, overwrite: true);
        }
    }

    static bool Emit(CSharpCompilation library, string path)
    {
        using var output = File.Create(path);
        return library.Emit(output).Success;
    }

    static Fate RunTests(string folder)
    {
        string[] arguments = [$"{folder}/I2cConformance.Tests.dll", "--no-spinner", "--colours", "0", "--sequenced"];
        var start = new ProcessStartInfo("dotnet", arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment =
            {
                ["DOTNET_GCHeapHardLimit"] = HeapLimitOfOneGigabyte,
                ["I2C_GROUPS"] = string.Join(' ', Groups()),
                ["I2C_FAIL_FAST"] = "1",
            },
        };
        using var tests = Process.Start(start)!;
        tests.BeginOutputReadLine();
        tests.BeginErrorReadLine();
        var hasEnded = tests.WaitForExit(Patience);
        if (!hasEnded)
            tests.Kill(entireProcessTree: true);
        return hasEnded && tests.ExitCode == 0 ? Fate.Survived : Fate.Killed;
    }

    /// <summary>Every group in tests/Spec, where each is in a file of its own name, and then the others.</summary>
    static IEnumerable<string> Groups()
    {
        const string Ending = "Tests.cs";
        var files = Directory.GetFiles("tests/Spec", $"*{Ending}").Order();
        return files.Select(file => Path.GetFileName(file)[..^Ending.Length]).Concat(OtherGroups);
    }
}
