using System.Xml.Linq;
using Expecto;
using FsCheck;
using I2cConformance.Testing;
using Microsoft.FSharp.Collections;

namespace I2cConformance.Tests;

/// <summary>The suite from inside other test frameworks.</summary>
internal static class FrameworkTests
{
    static readonly TestOptions Brief = new() { Cases = 600 };

    static readonly Config Quiet = Config.QuickThrowOnFailure.WithQuietOnSuccess(true).WithReplay(5, 7);

    static Target Faulty => Masters.BuiltIn("ack-last-byte-master");

    /// <summary>From the story of the case to the end of its waveform.</summary>
    static string Trace =>
        TextReport.Render(Conformance.Test(Faulty, Brief)) is var text
            ? text[
                text.IndexOf("  Case ", StringComparison.Ordinal)..text.IndexOf(
                    "not to scale",
                    StringComparison.Ordinal
                )
            ]
            : "";

    public static IEnumerable<Test> All() =>
        [Case("the assertion fails with the command's trace, and when nothing is judged", () =>
            {
                Equal(Masters.BuiltIn("reference-master").ShouldConform(Brief).Cases, 600);
                Contains(Thrown(() => Faulty.ShouldConform(Brief))!.Message, Trace);
                Holds(
                    Thrown(() => Faulty.ShouldConform(new() { Cases = 0 }))
                        is ConformanceException { Report.Conclusion: Conclusion.Inconclusive }
                );
            }), Case("the property fails with the same trace, and shrinks to its case", () =>
            {
                Check.One(Quiet, Slaves.BuiltIn("reference-slave").ToProperty());
                Contains(
                    Thrown(() => Check.One(Quiet, Faulty.ToProperty()))!.Message.ReplaceLineEndings("\n"),
                    Trace,
                    "Shrunk:\ni2c-conform case 1\ntransfer\n  read 0x08 data 00\n"
                );
            }), Case("the test list has a test for each rule, and only the broken one fails", () =>
            {
                var outcomes = Outcomes(Faulty.ToTests(Brief));
                Same(
                    outcomes.Where(outcome => outcome.Value is not null).Select(outcome => outcome.Key),
                    "nack-last-read"
                );
                Contains(outcomes["nack-last-read"]!.Message, Trace);
                Holds(outcomes.ContainsKey("t-low") && !outcomes.ContainsKey("arbitration"));
                Holds(Outcomes(Masters.BuiltIn("never-loses-master").ToTests(Brief))["arbitration"] is AssertException);
            }), Case("it ignores what was not exercised, and cannot pass on nothing or past an unlisted rule", () =>
            {
                var outcomes = Outcomes(Faulty.ToTests(new() { Cases = 0 }));
                Holds(outcomes["t-low"] is IgnoreException && outcomes["verdict"] is AssertException);
                Holds(
                    Outcomes(TargetLoader.Load(Scratch.InRepository("examples/c64/faulty.toml")).ToTests(Brief))[
                        "verdict"
                    ] is AssertException
                );
            }), .. new[] { ("expecto-csharp", "ExpectoCSharp", "25 passed"), ("expecto-fsharp", "ExpectoFSharp", "Ok, passed 100 tests") }.Select(example => Case($"examples/{example.Item1} passes", () => Passes(example.Item3, Built(example.Item1, example.Item2), "--no-spinner", "--colours", "0"))), Case("examples/xunit passes", () => Passes("Passed:     2", "test", Built("xunit", "XunitTests"))), Case("every public type has documentation", () => Same(from path in Directory.GetFiles(AppContext.BaseDirectory, "I2cConformance.*.dll") where !path.EndsWith(".Tests.dll", StringComparison.Ordinal) let documented = XDocument.Load(Path.ChangeExtension(path, "xml")).Descendants("member").Select(member => (string?)member.Attribute("name")).ToHashSet() from type in System.Reflection.Assembly.LoadFrom(path).GetExportedTypes() where !documented.Contains($"T:{type.FullName!.Replace('+', '.')}") select type.FullName))];

    static string Built(string folder, string name) =>
        Scratch.InRepository(
            $"examples/{folder}/{Path.GetRelativePath(Scratch.InRepository("tests"), AppContext.BaseDirectory)}/I2cConformance.{name}.dll"
        );

    static void Passes(string says, params string[] arguments)
    {
        using var scratch = new Scratch();
        var ran = scratch.Run("dotnet", arguments);
        Contains(ran.Output + ran.Errors, says);
        Equal(ran.Code, 0);
    }

    static Dictionary<string, Exception?> Outcomes(Test tests) =>
        ListModule
            .ToArray(TestModule.toTestCodeList(tests))
            .ToDictionary(
                test => ListModule.ToArray(test.name)[^1],
                test => Thrown(() => ((TestCode.Sync)test.test).stest.Invoke(null))
            );

    static Exception? Thrown(Action action)
    {
        try
        {
            action();
            return null;
        }
        catch (Exception error)
        {
            return error;
        }
    }
}
