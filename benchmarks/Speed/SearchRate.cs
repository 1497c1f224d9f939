using static I2cConformance.Benchmarks.Table;

namespace I2cConformance.Benchmarks;

/// <summary>How fast a search goes, and how soon it has a counterexample.</summary>
internal static class SearchRate
{
    const string Reference = "model:reference-master",
        Clocks = "million clocks/s";
    const int Cases = 200_000;

    public static void Print()
    {
        Row(
            "C# reference master, in the library",
            () => InProcess(Specification.BuiltInRules),
            "the rules off",
            () => InProcess([]),
            Clocks
        );
        Row(
            "C master",
            () => Searched("examples/c-master/standard.toml", Cases / 2),
            "the C# master",
            () => Searched(Reference, Cases),
            Clocks
        );
        Row(
            "Two jobs",
            () => Searched(Reference, 2 * Cases, jobs: 2),
            "one job",
            () => Searched(Reference, Cases),
            Clocks
        );
        Row("The same", () => Searched(Reference, 2 * Cases, jobs: 2), "two processes at once", TwoProcesses, Clocks);
        var empty = EmptyProgram();
        Row(
            "Start to first counterexample",
            () =>
                Seconds(() =>
                    Processes.Conform(
                        1,
                        "test",
                        "model:short-low-master",
                        "--cases",
                        "1",
                        "--out",
                        "artifacts/benchmarks/out"
                    )
                ),
            "an empty .NET process",
            () => Seconds(() => Processes.Run(0, empty)),
            "s",
            turns: 9
        );
    }

    static double InProcess(ValueList<Rule> rules) =>
        Conformance.Test(TargetLoader.Load(Reference), new() { Cases = Cases, Rules = rules }) is var report
            ? report.Clocks / report.Elapsed.TotalSeconds / 1e6
            : 0;

    /// <summary>What the machine's two cores give when nothing is shared.</summary>
    static double TwoProcesses() =>
        ParallelEnumerable.Range(0, 2).Sum(core => Searched(Reference, Cases, firstCore: core));

    static string EmptyProgram()
    {
        var folder = Directory.CreateDirectory("artifacts/benchmarks/empty").FullName;
        File.WriteAllText($"{folder}/Program.cs", "return 0;\n");
        File.WriteAllText(
            $"{folder}/Empty.csproj",
            """<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><OutputType>Exe</OutputType></PropertyGroup></Project>"""
        );
        Processes.Run(0, "dotnet", "publish", folder, "-o", $"{folder}/bin", "--disable-build-servers");
        return $"{folder}/bin/I2cConformance.Empty";
    }
}
