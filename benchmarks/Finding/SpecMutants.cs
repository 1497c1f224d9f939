using System.Collections.Concurrent;
using System.Diagnostics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace I2cConformance.Benchmarks;

/// <summary>Puts mutants of the specification to the project's tests, which must have been built.</summary>
internal static class SpecMutants
{
    const string Library = "I2cConformance.Spec", Tests = "tests/bin/Debug/net10.0";

    /// <summary>The quicker groups of tests that bear on the specification. The long searches are left out.</summary>
    static readonly (string Groups, int Seconds)[] Stages =
    [
        ("Rules Timing SlaveRules FeatureRules Decoder Calls Contests Dialogue Exercise Repeats Values Simulation Docs TextReport Format CaseFile Parts", 30),
        ("Judging Corpus Usi Oracles Shrinking", 120),
    ];

    static readonly string[] Sources = [.. Directory.GetFiles("src/Spec", "*.cs", SearchOption.AllDirectories).Where(file => !file.Contains("/obj/", StringComparison.Ordinal)).Order()];

    /// <param name="skipped">How many of the mutants to pass over, so that tests written for one sample can be judged on another.</param>
    /// <param name="count">How many to try, those that do not compile among them.</param>
    public static void Print(int skipped, int count)
    {
        var sound = CSharpCompilation.Create(Library, Sources.Concat(Directory.GetFiles("src/Spec/obj/Debug/net10.0", "Spec.*.cs")).Select(file => Parse(File.ReadAllText(file), file)),
            Directory.GetFiles(Path.GetDirectoryName(typeof(object).Assembly.Location)!, "System*.dll").Select(file => MetadataReference.CreateFromFile(file)),
            new(OutputKind.DynamicallyLinkedLibrary, optimizationLevel: OptimizationLevel.Release, nullableContextOptions: NullableContextOptions.Enable));
        if (KillerOf(sound) != Stages.Length)
            throw new InvalidOperationException("The tests do not pass without a mutant.");
        var all = Mutator.Of(Sources);
        ConcurrentBag<int> killers = [];
        Parallel.ForEach(Partitioner.Create(all.Skip(skipped).Take(count), EnumerablePartitionerOptions.NoBuffering), new() { MaxDegreeOfParallelism = Environment.ProcessorCount }, mutant =>
        {
            if (KillerOf(sound.ReplaceSyntaxTree(sound.SyntaxTrees.First(tree => tree.FilePath == mutant.File), Parse(mutant.Text, mutant.File))) is not { } killer)
                return;
            killers.Add(killer);
            if (killer == Stages.Length)
                Console.WriteLine($"survives: {mutant.Name}");
        });
        var killed = killers.Count(killer => killer < Stages.Length);
        Console.WriteLine($"{killed} of {killers.Count} killed ({100 * killed / killers.Count} %), by stage {string.Join(", ", Stages.Select((_, stage) => killers.Count(killer => killer == stage)))}. There are {all.Count} in all.");
    }

    static SyntaxTree Parse(string text, string file) => CSharpSyntaxTree.ParseText(text, new(LanguageVersion.Preview), file);

    /// <summary>The first stage that fails, or one past the last. Null if it does not compile.</summary>
    static int? KillerOf(CSharpCompilation library)
    {
        var folder = Directory.CreateDirectory($"artifacts/benchmarks/spec/{Environment.CurrentManagedThreadId}").FullName;
        foreach (var file in Directory.GetFiles(Tests).Select(Path.GetFileName).Where(file => File.GetLastWriteTimeUtc($"{Tests}/{file}") != File.GetLastWriteTimeUtc($"{folder}/{file}")))
            File.Copy($"{Tests}/{file}", $"{folder}/{file}", overwrite: true);
        using (var output = File.Create($"{folder}/{Library}.dll"))
            if (!library.Emit(output).Success)
                return null;
        return Enumerable.Range(0, Stages.Length).FirstOrDefault(stage => !Passes(folder, Stages[stage].Groups, Stages[stage].Seconds), Stages.Length);
    }

    static bool Passes(string folder, string groups, int seconds)
    {
        using var tests = Process.Start(new ProcessStartInfo("dotnet", [$"{folder}/I2cConformance.Tests.dll", "--no-spinner", "--colours", "0", "--sequenced"])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["DOTNET_GCHeapHardLimit"] = "0x40000000", ["I2C_GROUPS"] = groups, ["I2C_FAIL_FAST"] = "1" },
        })!;
        tests.BeginOutputReadLine();
        tests.BeginErrorReadLine();
        if (tests.WaitForExit(TimeSpan.FromSeconds(seconds)))
            return tests.ExitCode == 0;
        tests.Kill(entireProcessTree: true);
        return false;
    }
}
