using System.Reflection;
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

    static readonly TestOptions NoCases = new() { Cases = 0 };

    static readonly Config Quiet = Config.QuickThrowOnFailure.WithQuietOnSuccess(true).WithReplay(5, 7);

    static Target Faulty => Masters.BuiltIn("ack-last-byte-master");

    public static IEnumerable<Test> All()
    {
        yield return Case("the assertion fails with the command's trace, and when nothing is judged", AssertionFails);
        yield return Case("the property fails with the same trace, and shrinks to its case", PropertyFails);
        yield return Case("the test list has a test for each rule, and only the broken one fails", TestListFails);
        yield return Case(
            "it ignores what was not exercised, and cannot pass on nothing or past an unlisted rule",
            VerdictCoversTheRest
        );
        yield return Case("examples/expecto-csharp passes", () =>
            ExpectoExamplePasses("expecto-csharp", "ExpectoCSharp", says: "25 passed")
        );
        yield return Case("examples/expecto-fsharp passes", () =>
            ExpectoExamplePasses("expecto-fsharp", "ExpectoFSharp", says: "Ok, passed 100 tests")
        );
        yield return Case("examples/xunit passes", () =>
            DotnetSays("Passed:     2", "test", BuiltExample("xunit", "XunitTests"))
        );
        yield return Case("every public type has documentation", EveryPublicTypeIsDocumented);
    }

    static void AssertionFails()
    {
        Equal(Masters.BuiltIn("reference-master").ShouldConform(Brief).Cases, 600);
        Contains(Thrown(() => Faulty.ShouldConform(Brief))!.Message, PrintedTrace());
        var onNothing = Thrown(() => Faulty.ShouldConform(NoCases));
        Holds(onNothing is ConformanceException { Report.Conclusion: Conclusion.Inconclusive });
    }

    static void PropertyFails()
    {
        Check.One(Quiet, Slaves.BuiltIn("reference-slave").ToProperty());
        var message = Thrown(() => Check.One(Quiet, Faulty.ToProperty()))!.Message.ReplaceLineEndings("\n");
        Contains(message, PrintedTrace(), "Shrunk:\ni2c-conform case 1\ntransfer\n  read 0x08 data 00\n");
    }

    static void TestListFails()
    {
        var outcomes = Outcomes(Faulty.ToTests(Brief));
        Same(outcomes.Keys.Where(name => outcomes[name] is not null), "nack-last-read");
        Contains(outcomes["nack-last-read"]!.Message, PrintedTrace());
        Holds(outcomes.ContainsKey("t-low"));
        Holds(!outcomes.ContainsKey("arbitration"));

        var ofMultiMaster = Outcomes(Masters.BuiltIn("never-loses-master").ToTests(Brief));
        Holds(ofMultiMaster["arbitration"] is AssertException);
    }

    static void VerdictCoversTheRest()
    {
        var onNothing = Outcomes(Faulty.ToTests(NoCases));
        Holds(onNothing["t-low"] is IgnoreException);
        Holds(onNothing["verdict"] is AssertException);

        var breaksUnlistedRule = TargetLoader.Load(Scratch.InRepository("examples/c64/faulty.toml"));
        Holds(Outcomes(breaksUnlistedRule.ToTests(Brief))["verdict"] is AssertException);
    }

    static void EveryPublicTypeIsDocumented()
    {
        var libraries = Directory
            .GetFiles(AppContext.BaseDirectory, "I2cConformance.*.dll")
            .Where(path => !path.EndsWith(".Tests.dll", StringComparison.Ordinal));
        Same(libraries.SelectMany(UndocumentedTypes));
    }

    static IEnumerable<string> UndocumentedTypes(string library)
    {
        var members = XDocument.Load(Path.ChangeExtension(library, "xml")).Descendants("member");
        var documented = members.Select(member => (string?)member.Attribute("name")).ToHashSet();
        var types = Assembly.LoadFrom(library).GetExportedTypes().Select(type => type.FullName!);
        return types.Where(name => !documented.Contains($"T:{name.Replace('+', '.')}"));
    }

    /// <summary>What the command prints for the faulty master, from the story of the case to its waveform.</summary>
    static string PrintedTrace()
    {
        var text = TextReport.Render(Conformance.Test(Faulty, Brief));
        var start = text.IndexOf("  Case ", StringComparison.Ordinal);
        var end = text.IndexOf("not to scale", StringComparison.Ordinal);
        return text[start..end];
    }

    static void ExpectoExamplePasses(string folder, string project, string says) =>
        DotnetSays(says, BuiltExample(folder, project), "--no-spinner", "--colours", "0");

    /// <summary>An example's assembly, in the same configuration as these tests.</summary>
    static string BuiltExample(string folder, string project)
    {
        var output = Path.GetRelativePath(Scratch.InRepository("tests"), AppContext.BaseDirectory);
        return Scratch.InRepository($"examples/{folder}/{output}/I2cConformance.{project}.dll");
    }

    static void DotnetSays(string says, params string[] arguments)
    {
        using var scratch = new Scratch();
        var ran = scratch.Run("dotnet", arguments);
        Contains(ran.Output + ran.Errors, says);
        Equal(ran.Code, 0);
    }

    /// <summary>Runs each test of a list. Gives what it threw, or null, by the last part of its name.</summary>
    static Dictionary<string, Exception?> Outcomes(Test tests)
    {
        Dictionary<string, Exception?> outcomes = [];
        foreach (var test in TestModule.toTestCodeList(tests))
        {
            var body = ((TestCode.Sync)test.test).stest;
            outcomes.Add(ListModule.Last(test.name), Thrown(() => body.Invoke(null)));
        }
        return outcomes;
    }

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
