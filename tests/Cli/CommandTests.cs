using System.Text.Json.Nodes;

namespace I2cConformance.Tests;

internal static class CommandTests
{
    public static readonly string Program = Path.Combine(AppContext.BaseDirectory, "i2c-conform.dll");

    static readonly (string Arguments, string Says)[] Mistakes =
    [
        ("tset model:reference-master", "Did you mean 'test'?"),
        ("test", "'TARGET' missing"),
        ("test model:reference-master --sede 1", "Did you mean '--seed'?"),
        ("replay model:reference-master a.case --jsn b", "Did you mean '--json'?"),
        ("test model:reference-master --cases 0", "--cases: '0' is not a whole number of 1 or more."),
        ("test model:reference-master --seed -1", "--seed: '-1' is not a whole number"),
        ("test model:reference-master --time soon", "--time: 'soon' is not a time"),
        ("test model:reference-master --mode slow", "--mode: 'slow' is not a mode."),
        ("test model:reference-master --shard 0/4", "--shard: '0/4' is not a shard."),
        ("test model:refrence-master", "Did you mean 'reference-master'?"),
        ("test reference-master", "write model:reference-master"),
        ("test missing.toml", "missing.toml: there is no such file."),
        ("test driver.c", "this is code, not a target file"),
        ("replay model:reference-master missing.case", "missing.case: there is no such file."),
        ("rules t-lwo", "Did you mean 't-low'?"),
    ];

    public static IEnumerable<Test> All() =>
        [.. Mistakes.Select(mistake => Case($"exit 2 for {mistake.Arguments}", () =>
                {
                    var ran = Scratch.Command(mistake.Arguments.Split(' '));
                    Equal((ran.Code, ran.Output), (2, ""));
                    Contains(ran.Errors, "error: ", mistake.Says);
                })), Case("a pass exits 0, saves nothing, and says what it exercised", () =>
            {
                using var scratch = new Scratch();
                var ran = Scratch.Command("test", "model:reference-master", "--cases", "1", "--out", scratch["out"]);
                Equal(ran.Code, 0);
                Contains(
                    ran.Output,
                    "PASS  0 errors and 0 warnings in 1 case",
                    "Exercised      1 transfer, 1 address\n",
                    "Not exercised",
                    "rule stretch-honored",
                    "address NACKs"
                );
                Holds(!Directory.Exists(scratch["out"]));
            }), Case("warnings alone exit 0", () =>
            {
                using var scratch = new Scratch();
                var ran = Scratch.Command(
                    "test",
                    "model:ignored-nack-master",
                    "--cases",
                    "300",
                    "--out",
                    scratch.Folder
                );
                Equal(ran.Code, 0);
                Contains(ran.Output, "warning: stop-after-nack");
            }), Case("a replay with no clock exits 3", () =>
            {
                using var scratch = new Scratch();
                Equal(
                    Scratch
                        .Command(
                            "replay",
                            "model:reference-master",
                            scratch.Write("a.case", Parsed("transfer; stuck scl; write 08").ToString())
                        )
                        .Code,
                    3
                );
            }), Case("the JSON report has the promised fields", () =>
            {
                using var scratch = new Scratch();
                Equal(
                    Scratch
                        .Command(
                            "test",
                            "model:early-ack-master",
                            "--cases",
                            "200",
                            "--out",
                            scratch["out"],
                            "--json",
                            scratch["new/r.json"]
                        )
                        .Code,
                    1
                );
                var report = JsonNode.Parse(File.ReadAllText(scratch["new/r.json"]))!;
                Equal($"{report["schema"]} {report["verdict"]} {report["cases"]}", "1 fail 200");
                Holds((long)report["clocks"]! > 200 * 9 && (double)report["seconds"]! > 0);
                var finding = report["findings"]!.AsArray().Single()!;
                Equal($"{finding["rule"]} {finding["severity"]} {finding["culprit"]}", "sda-stable error master");
                Holds((long)finding["count"]! is > 0 and < 200 && (string)finding["message"]! is { Length: > 0 });
                var example = finding["counterexample"]!;
                Equal(
                    $"{example["transfers"]} {example["data_bytes"]} {example["scenario"]}",
                    "1 2 i2c-conform case 1\ntransfer\n  read 0x08 data 01 00\n"
                );
                Equal(File.ReadAllText((string)example["file"]!), (string)example["scenario"]!);
            }), Case("the printed replay command works in a shell, whatever the folder is called", () =>
            {
                using var scratch = new Scratch();
                var ran = scratch.Run(
                    "dotnet",
                    Program,
                    "test",
                    "model:impatient-master",
                    "--mode",
                    "fast",
                    "--cases",
                    "200",
                    "--out",
                    "it's $(here)"
                );
                Equal(ran.Code, 1);
                Holds(!(ran.Output + ran.Errors).Contains('\e'));
                var replayed = scratch.Run(
                    "sh",
                    "-c",
                    ran.Output.Split('\n').First(line => line.StartsWith("  Replay", StringComparison.Ordinal))[
                        "  Replay".Length..
                    ]
                );
                Equal(replayed.Code, 1);
                Contains(replayed.Output, "fast mode", "error: stretch-honored", "in 1 case of 1");
            }), Case("a folder that cannot be written does not cost the report", () =>
            {
                using var scratch = new Scratch();
                var ran = Scratch.Command(
                    "test",
                    "model:short-low-master",
                    "--cases",
                    "1",
                    "--out",
                    Path.Combine(scratch.Write("file", ""), "under")
                );
                Equal(ran.Code, 2);
                Contains(ran.Output, "error: t-low");
                Contains(ran.Errors, "cannot be written");
            }), Case("what a target prints is shown only on request", () =>
            {
                using var scratch = new Scratch();
                string[] replay =
                [
                    Program,
                    "replay",
                    NativeMastersTests.TargetFor(scratch, "PRINTS"),
                    scratch.Write("a.case", Parsed("transfer; write 3C").ToString()),
                ];
                Equal(scratch.Run("dotnet", replay).Errors, "");
                Contains(scratch.Run("dotnet", [.. replay, "--target-output"]).Errors, "to 3C");
            }), .. ((string[])["INT", "TERM"]).Select(signal => Case($"SIG{signal} gives the report so far", () =>
                {
                    using var scratch = new Scratch();

                    // A shell's background job would inherit an ignored SIGINT.
                    using var process = scratch.Start(
                        "env",
                        "--default-signal=INT",
                        "dotnet",
                        Program,
                        "test",
                        "model:short-low-master",
                        "--time",
                        "1m"
                    );
                    Contains(process.StandardError.ReadLine()!, "looking into t-low");
                    scratch.Run("sh", "-c", $"kill -{signal} {process.Id}");
                    Contains(process.StandardOutput.ReadToEnd(), "error: t-low", "The search was interrupted.");
                })), Case("rules and models list one a line, the name first", () =>
            {
                IEnumerable<string> Names(string command) =>
                    Scratch.Command(command).Output.TrimEnd().Split('\n').Select(line => line.Split(' ')[0]);
                Same(Names("rules"), Specification.BuiltInRules.Select(rule => rule.Id));
                Same(
                    Names("models"),
                    BuiltInMasters
                        .All.Select(master => master.Name)
                        .Concat(BuiltInSlaves.All.Select(slave => slave.Name))
                );
                Contains(Scratch.Command("rules", "t-low").Output, "UM10204 6.1", "4.7 µs", "1.3 µs", "500 ns");
            })];
}
