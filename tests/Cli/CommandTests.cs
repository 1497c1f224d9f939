using System.Text.Json.Nodes;

namespace I2cConformance.Tests;

/// <summary>The command as its user meets it: arguments, exit codes, output and signals.</summary>
internal static class CommandTests
{
    /// <summary>The built command, for tests that need it in a process of its own.</summary>
    public static readonly string CommandPath = Path.Combine(AppContext.BaseDirectory, "i2c-conform.dll");

    static readonly Mistake[] Mistakes =
    [
        new("tset model:reference-master", "Did you mean 'test'?"),
        new("test", "'TARGET' missing"),
        new("test model:reference-master --sede 1", "Did you mean '--seed'?"),
        new("replay model:reference-master a.case --jsn b", "Did you mean '--json'?"),
        new("test model:reference-master --cases 0", "--cases: '0' is not a whole number of 1 or more."),
        new("test model:reference-master --seed -1", "--seed: '-1' is not a whole number"),
        new("test model:reference-master --time soon", "--time: 'soon' is not a time"),
        new("test model:reference-master --mode slow", "--mode: 'slow' is not a mode."),
        new("test model:reference-master --shard 0/4", "--shard: '0/4' is not a shard."),
        new("test model:refrence-master", "Did you mean 'reference-master'?"),
        new("test reference-master", "write model:reference-master"),
        new("test missing.toml", "missing.toml: there is no such file."),
        new("test driver.c", "this is code, not a target file"),
        new("replay model:reference-master missing.case", "missing.case: there is no such file."),
        new("rules t-lwo", "Did you mean 't-low'?"),
    ];

    public static IEnumerable<Test> All() =>
        [
            .. Mistakes.Select(mistake => Case($"exit 2 for {mistake.Arguments}", () => IsRefused(mistake))),
            Case("a pass exits 0, saves nothing, and says what it exercised", PassSavesNothing),
            Case("warnings alone exit 0", WarningsExitZero),
            Case("a replay with no clock exits 3", NothingJudgedExitsThree),
            Case("the JSON report has the promised fields", JsonHasPromisedFields),
            Case("the printed replay command works in a shell, whatever the folder is called", ReplayCommandWorks),
            Case("a folder that cannot be written does not cost the report", ReportOutlivesBadFolder),
            Case("what a target prints is shown only on request", TargetOutputIsOptional),
            Case("SIGINT gives the report so far", () => SignalGivesReport("INT")),
            Case("SIGTERM gives the report so far", () => SignalGivesReport("TERM")),
            Case("rules and models list one a line, the name first", ListsBeginWithNames),
        ];

    static void IsRefused(Mistake mistake)
    {
        var ran = Scratch.Command(mistake.Arguments.Split(' '));
        Equal(ran.Code, 2);
        Equal(ran.Output, "");
        Contains(ran.Errors, "error: ", mistake.Says);
    }

    static void PassSavesNothing()
    {
        using var scratch = new Scratch();
        var ran = Scratch.Command("test", "model:reference-master", "--cases", "1", "--out", scratch["out"]);
        Equal(ran.Code, 0);
        Contains(ran.Output, "PASS  0 errors and 0 warnings in 1 case", "Exercised      1 transfer, 1 address\n");
        Contains(ran.Output, "Not exercised", "rule stretch-honored", "address NACKs");
        Holds(!Directory.Exists(scratch["out"]));
    }

    static void WarningsExitZero()
    {
        using var scratch = new Scratch();
        var ran = Scratch.Command("test", "model:ignored-nack-master", "--cases", "300", "--out", scratch.Folder);
        Equal(ran.Code, 0);
        Contains(ran.Output, "warning: stop-after-nack");
    }

    static void NothingJudgedExitsThree()
    {
        using var scratch = new Scratch();
        var caseFile = scratch.Write("a.case", ParseScenario("transfer; stuck scl; write 08").ToString());
        Equal(Scratch.Command("replay", "model:reference-master", caseFile).Code, 3);
    }

    static void JsonHasPromisedFields()
    {
        using var scratch = new Scratch();
        var path = scratch["new/r.json"];
        string[] test = ["test", "model:early-ack-master", "--cases", "200"];
        Equal(Scratch.Command([.. test, "--out", scratch["out"], "--json", path]).Code, 1);

        var report = JsonNode.Parse(File.ReadAllText(path))!;
        Equal($"{report["schema"]} {report["verdict"]} {report["cases"]}", "1 fail 200");
        Holds((long)report["clocks"]! > 200 * 9);
        Holds((double)report["seconds"]! > 0);

        var finding = report["findings"]!.AsArray().Single()!;
        Equal($"{finding["rule"]} {finding["severity"]} {finding["culprit"]}", "sda-stable error master");
        Holds((long)finding["count"]! is > 0 and < 200);
        Holds((string?)finding["message"] is { Length: > 0 });

        var example = finding["counterexample"]!;
        Equal($"{example["transfers"]} {example["data_bytes"]}", "1 2");
        Equal((string)example["scenario"]!, "i2c-conform case 1\ntransfer\n  read 0x08 data 01 00\n");
        Equal(File.ReadAllText((string)example["file"]!), (string)example["scenario"]!);
    }

    static void ReplayCommandWorks()
    {
        const string Label = "  Replay";
        using var scratch = new Scratch();
        string[] test = ["test", "model:impatient-master", "--mode", "fast", "--cases", "200"];
        var ran = scratch.Run("dotnet", [CommandPath, .. test, "--out", "it's $(here)"]);
        Equal(ran.Code, 1);
        Holds(!(ran.Output + ran.Errors).Contains('\e'));

        var line = ran.Output.Split('\n').First(line => line.StartsWith(Label, StringComparison.Ordinal));
        var replayed = scratch.Run("sh", "-c", line[Label.Length..]);
        Equal(replayed.Code, 1);
        Contains(replayed.Output, "fast mode", "error: stretch-honored", "in 1 case of 1");
    }

    static void ReportOutlivesBadFolder()
    {
        using var scratch = new Scratch();
        var underFile = Path.Combine(scratch.Write("file", ""), "under");
        var ran = Scratch.Command("test", "model:short-low-master", "--cases", "1", "--out", underFile);
        Equal(ran.Code, 2);
        Contains(ran.Output, "error: t-low");
        Contains(ran.Errors, "cannot be written");
    }

    static void TargetOutputIsOptional()
    {
        using var scratch = new Scratch();
        var caseFile = scratch.Write("a.case", ParseScenario("transfer; write 3C").ToString());
        string[] replay = [CommandPath, "replay", NativeMastersTests.TargetFor(scratch, "PRINTS"), caseFile];
        Equal(scratch.Run("dotnet", replay).Errors, "");
        Contains(scratch.Run("dotnet", [.. replay, "--target-output"]).Errors, "to 3C");
    }

    static void SignalGivesReport(string signal)
    {
        using var scratch = new Scratch();
        string[] test = ["dotnet", CommandPath, "test", "model:short-low-master", "--time", "1m"];

        // A shell's background job would inherit an ignored SIGINT.
        using var process = scratch.Start("env", ["--default-signal=INT", .. test]);
        Contains(process.StandardError.ReadLine()!, "looking into t-low");
        scratch.Run("sh", "-c", $"kill -{signal} {process.Id}");
        Contains(process.StandardOutput.ReadToEnd(), "error: t-low", "The search was interrupted.");
    }

    static void ListsBeginWithNames()
    {
        var masters = BuiltInMasters.All.Select(master => master.Name);
        var slaves = BuiltInSlaves.All.Select(slave => slave.Name);
        Same(FirstWordOfEachLine("rules"), Specification.BuiltInRules.Select(rule => rule.Id));
        Same(FirstWordOfEachLine("models"), masters.Concat(slaves));
        Contains(Scratch.Command("rules", "t-low").Output, "UM10204 6.1", "4.7 µs", "1.3 µs", "500 ns");
    }

    static IEnumerable<string> FirstWordOfEachLine(string command) =>
        Scratch.Command(command).Output.TrimEnd().Split('\n').Select(line => line.Split(' ')[0]);

    /// <summary>A wrong command line, and a part of the message that it must get.</summary>
    sealed record Mistake(string Arguments, string Says);
}
