using System.Runtime.CompilerServices;
using Expecto;
using FsCheck;
using FsCheck.Fluent;

namespace I2cConformance.Tests;

/// <summary>Expecto and FsCheck, spelt for C#.</summary>
internal static class Suite
{
    // FsCheck's random state is these two numbers. Any will do, if the second is odd.
    const ulong Seed = 20_261;
    const ulong Gamma = 7_919;

    static int passed;
    static int failed;

    public static int Passed => passed;

    public static int Failed => failed;

    /// <summary>The cases for each sound model. All of them at 100,000 would take several minutes.</summary>
    public static int CasesPerSoundModel => IsSet("I2C_THOROUGH") ? 100_000 : 8_000;

    /// <summary>The modes that need no High-speed master code.</summary>
    public static Mode[] PlainModes => [Mode.Standard, Mode.Fast, Mode.FastPlus];

    public static Test Case(string name, Action body) => Expecto.CSharp.Runner.TestCase(name, Counted(body));

    /// <summary>One test for each row of a table.</summary>
    public static IEnumerable<Test> CaseForEach<T>(IEnumerable<T> rows, Func<T, string> name, Action<T> body) =>
        rows.Select(row => Case(name(row), () => body(row)));

    /// <summary>A property, which is tried on the same values in every run.</summary>
    public static Test ForAll<T>(string name, Gen<T> values, Action<T> body, int count = 300)
    {
        var config = Config.QuickThrowOnFailure.WithQuietOnSuccess(true).WithMaxTest(count).WithReplay(Seed, Gamma);
        return Case(name, () => Prop.ForAll(values.ToArbitrary(), body).Check(config));
    }

    public static void Equal<T>(T actual, T expected, [CallerArgumentExpression(nameof(actual))] string what = "") =>
        Expect.equal(actual, expected, what);

    /// <summary>The items print as the expected ones do, in order. With none expected, there must be none.</summary>
    public static void Same<T>(IEnumerable<T> actual, params IEnumerable<T> expected) =>
        Equal(string.Join('\n', actual), string.Join('\n', expected), "the items");

    public static void Holds(bool claim, [CallerArgumentExpression(nameof(claim))] string what = "") =>
        Expect.isTrue(claim, what);

    public static void Contains(string text, params string[] parts)
    {
        foreach (var part in parts)
            Expect.stringContains(text, part, "the text");
    }

    /// <summary>The message with which an action refuses its input. The test fails if it does not.</summary>
    public static string Refusal(Action action)
    {
        try
        {
            action();
        }
        catch (InputException error)
        {
            return error.Message;
        }
        throw new AssertException("The input was accepted.");
    }

    /// <summary>A scenario on one line: its case file without the heading, and with "; " for line ends.</summary>
    public static string OneLine(TestCase scenario) =>
        string.Join("; ", scenario.ToString().TrimEnd().Split('\n').Skip(1).Select(line => line.Trim()));

    /// <summary>Reads a scenario from the form that <see cref="OneLine"/> gives.</summary>
    public static Scenario ParseScenario(string brief) =>
        (Scenario)CaseFile.Parse("i2c-conform case 1\n" + brief.Replace(';', '\n'));

    /// <summary>Reads a script from the form that <see cref="OneLine"/> gives.</summary>
    public static Script ParseScript(string brief) =>
        (Script)CaseFile.Parse("i2c-conform slave case 1\n" + brief.Replace(';', '\n'));

    /// <summary>Each finding with its smallest scenario.</summary>
    public static IEnumerable<string> Findings(Report report) => report.Findings.Select(Describe);

    static string Describe(Finding finding)
    {
        var prefix = finding.Severity == Severity.Warning ? "warning " : "";
        var smallest = finding.Counterexamples is [var first, ..] ? OneLine(first.Scenario) : "none";
        return $"{prefix}{finding.Rule.Id}: {smallest}";
    }

    /// <summary>Counts how a test ends. With <c>I2C_FAIL_FAST</c> set, a failure ends the whole run.</summary>
    static Action Counted(Action body) =>
        () =>
        {
            try
            {
                body();
                Interlocked.Increment(ref passed);
            }
            catch
            {
                Interlocked.Increment(ref failed);
                if (IsSet("I2C_FAIL_FAST"))
                    Environment.Exit(1);
                throw;
            }
        };

    static bool IsSet(string variable) => Environment.GetEnvironmentVariable(variable) is { Length: > 0 };
}
