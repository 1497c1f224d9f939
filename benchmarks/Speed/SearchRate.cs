namespace I2cConformance.Benchmarks;

/// <summary>How fast a search goes, and how soon it has a counterexample.</summary>
internal static class SearchRate
{
    const string Reference = "model:reference-master";
    const string Clocks = "million clocks/s";
    const int Cases = 200_000;

    public static void Print()
    {
        var withRules = new Contender("C# reference master, in the library", () =>
            InProcess(Specification.BuiltInRules)
        );
        Table.Row(withRules, new("the rules off", () => InProcess([])), Clocks);

        var native = new Contender("C master", () => Measure.Search("examples/c-master/standard.toml", Cases / 2));
        Table.Row(native, new("the C# master", OneJob), Clocks);
        Table.Row(new("Two jobs", TwoJobs), new("one job", OneJob), Clocks);
        Table.Row(new("The same", TwoJobs), new("two processes at once", TwoProcesses), Clocks);
        Table.Row(new("Start to first counterexample", FirstCounterexample), EmptyProgram(), "s", turns: 9);
    }

    static double InProcess(ValueList<Rule> rules)
    {
        var report = Conformance.Test(TargetLoader.Load(Reference), new() { Cases = Cases, Rules = rules });
        return report.Clocks / report.Elapsed.TotalSeconds / Measure.Million;
    }

    static double OneJob() => Measure.Search(Reference, Cases);

    static double TwoJobs() => Measure.Search(Reference, 2 * Cases, jobs: 2);

    /// <summary>What two cores give when nothing is shared.</summary>
    static double TwoProcesses() =>
        ParallelEnumerable.Range(0, 2).Sum(core => Measure.Search(Reference, Cases, firstCore: core));

    static double FirstCounterexample()
    {
        string[] arguments = ["test", "model:short-low-master", "--cases", "1", "--out", Processes.OutputFolder];
        return Measure.Seconds(() => Processes.Conform(expectedCode: 1, arguments));
    }

    /// <summary>Builds a program that does nothing, to show what starting .NET costs.</summary>
    static Contender EmptyProgram()
    {
        var folder = Directory.CreateDirectory("artifacts/benchmarks/empty").FullName;
        File.WriteAllText($"{folder}/Program.cs", "return 0;\n");
        File.WriteAllText(
            $"{folder}/Empty.csproj",
            """<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><OutputType>Exe</OutputType></PropertyGroup></Project>"""
        );
        Processes.Run("dotnet", "publish", folder, "-o", $"{folder}/bin", "--disable-build-servers");

        var program = $"{folder}/bin/I2cConformance.Empty";
        return new("an empty .NET process", () => Measure.Seconds(() => Processes.Run(program)));
    }
}
