using System.Collections.Concurrent;
using System.Diagnostics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace I2cConformance.Benchmarks;

/// <summary>Puts mutants of the specification to the project's tests, which must have been built.</summary>
internal static class SpecMutants
{
    const string Library = "I2cConformance.Spec",
        Tests = "tests/bin/Debug/net10.0",
        Folder = "artifacts/benchmarks/spec",
        Survivors = $"{Folder}/survivors.txt";

    /// <summary>The quick groups of tests that bear on the specification. The long searches are left out.</summary>
    const string Groups =
        "Rules Timing SlaveRules FeatureRules Decoder Calls Contests Dialogue Exercise Repeats Smbus HighSpeed Values Simulation Docs TextReport Format CaseFile Parts";

    /// <summary>About ten times what they take. A mutant that hangs them is killed.</summary>
    static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    static readonly string[] Sources =
    [
        .. Directory
            .GetFiles("src/Spec", "*.cs", SearchOption.AllDirectories)
            .Where(file => !file.Contains("/obj/", StringComparison.Ordinal))
            .Order(),
    ];

    /// <param name="again">Tries only those that survived the last run.</param>
    public static void Print(bool again)
    {
        var sound = CSharpCompilation.Create(
            Library,
            Sources
                .Concat(Directory.GetFiles("src/Spec/obj/Debug/net10.0", "Spec.*.cs"))
                .Select(file => Parse(File.ReadAllText(file), file)),
            Directory
                .GetFiles(Path.GetDirectoryName(typeof(object).Assembly.Location)!, "System*.dll")
                .Select(file => MetadataReference.CreateFromFile(file)),
            new(
                OutputKind.DynamicallyLinkedLibrary,
                optimizationLevel: OptimizationLevel.Release,
                nullableContextOptions: NullableContextOptions.Enable
            )
        );
        if (Survives(sound) != true)
            throw new InvalidOperationException("The tests do not pass without a mutant.");
        var chosen = again ? File.ReadLines(Survivors).ToHashSet() : null;
        ConcurrentBag<(string Name, bool Survives)> tried = [];
        var mutants = Mutator.Of(Sources).Where(mutant => chosen?.Contains(mutant.Name) != false);
        Parallel.ForEach(
            Partitioner.Create(mutants, EnumerablePartitionerOptions.NoBuffering),
            new() { MaxDegreeOfParallelism = Environment.ProcessorCount },
            mutant =>
            {
                if (
                    Survives(
                        sound.ReplaceSyntaxTree(
                            sound.SyntaxTrees.First(tree => tree.FilePath == mutant.File),
                            Parse(mutant.Text, mutant.File)
                        )
                    )
                    is not { } survives
                )
                    return;
                tried.Add((mutant.Name, survives));
                if (survives)
                    Console.WriteLine($"after {tried.Count}, survives: {mutant.Name}");
            }
        );
        File.WriteAllLines(Survivors, tried.Where(trial => trial.Survives).Select(trial => trial.Name).Order());
        Console.WriteLine(
            $"{tried.Count(trial => !trial.Survives)} of {tried.Count} killed. The rest are in {Survivors}."
        );
    }

    static SyntaxTree Parse(string text, string file) =>
        CSharpSyntaxTree.ParseText(text, new(LanguageVersion.Preview), file);

    /// <summary>Null if it does not compile.</summary>
    static bool? Survives(CSharpCompilation library)
    {
        var folder = Directory.CreateDirectory($"{Folder}/{Environment.CurrentManagedThreadId}").FullName;
        foreach (
            var file in Directory
                .GetFiles(Tests)
                .Select(Path.GetFileName)
                .Where(file =>
                    File.GetLastWriteTimeUtc($"{Tests}/{file}") != File.GetLastWriteTimeUtc($"{folder}/{file}")
                )
        )
            File.Copy($"{Tests}/{file}", $"{folder}/{file}", overwrite: true);
        using (var output = File.Create($"{folder}/{Library}.dll"))
            if (!library.Emit(output).Success)
                return null;
        return Passes(folder);
    }

    static bool Passes(string folder)
    {
        using var tests = Process.Start(
            new ProcessStartInfo(
                "dotnet",
                [$"{folder}/I2cConformance.Tests.dll", "--no-spinner", "--colours", "0", "--sequenced"]
            )
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
                Environment =
                {
                    ["DOTNET_GCHeapHardLimit"] = "0x40000000",
                    ["I2C_GROUPS"] = Groups,
                    ["I2C_FAIL_FAST"] = "1",
                },
            }
        )!;
        tests.BeginOutputReadLine();
        tests.BeginErrorReadLine();
        if (tests.WaitForExit(Patience))
            return tests.ExitCode == 0;
        tests.Kill(entireProcessTree: true);
        return false;
    }
}
