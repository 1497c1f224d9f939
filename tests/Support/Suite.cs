using System.Runtime.CompilerServices;
using Expecto;
using FsCheck;
using FsCheck.Fluent;

namespace I2cConformance.Tests;

/// <summary>Expecto and FsCheck, spelt for C#.</summary>
internal static class Suite
{
    static int passed,
        failed;

    public static int Passed => passed;

    public static int Failed => failed;

    /// <summary>The cases for each sound model. All of them at 100,000 would take several minutes.</summary>
    public static int LongRun =>
        Environment.GetEnvironmentVariable("I2C_THOROUGH") is { Length: > 0 } ? 100_000 : 8_000;

    /// <summary>Those that need no master code.</summary>
    public static Mode[] PlainModes => [Mode.Standard, Mode.Fast, Mode.FastPlus];

    public static Test Case(string name, Action body) => Expecto.CSharp.Runner.TestCase(name, () =>
        {
            try
            {
                body();
                Interlocked.Increment(ref passed);
            }
            catch
            {
                Interlocked.Increment(ref failed);
                if (Environment.GetEnvironmentVariable("I2C_FAIL_FAST") is { Length: > 0 })
                    Environment.Exit(1);
                throw;
            }
        });

    /// <summary>A seeded property.</summary>
    public static Test ForAll<T>(string name, Gen<T> values, Action<T> body, int count = 300) =>
        Case(name, () =>
            Prop.ForAll(values.ToArbitrary(), body)
                .Check(Config.QuickThrowOnFailure.WithQuietOnSuccess(true).WithMaxTest(count).WithReplay(20_261, 7_919))
        );

    public static void Equal<T>(T actual, T expected, [CallerArgumentExpression(nameof(actual))] string what = "") =>
        Expect.equal(actual, expected, what);

    public static void Same<T>(IEnumerable<T> actual, params IEnumerable<T> expected) =>
        Equal(string.Join('\n', actual), string.Join('\n', expected), "the items");

    public static void Holds(bool claim, [CallerArgumentExpression(nameof(claim))] string what = "") =>
        Expect.isTrue(claim, what);

    public static void Contains(string text, params string[] parts)
    {
        foreach (var part in parts)
            Expect.stringContains(text, part, "the text");
    }

    /// <summary>The message that the user would see.</summary>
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
    public static string Brief(TestCase scenario) =>
        string.Join("; ", scenario.ToString().TrimEnd().Split('\n').Skip(1).Select(line => line.Trim()));

    public static Scenario Parsed(string brief) =>
        (Scenario)CaseFile.Parse("i2c-conform case 1\n" + brief.Replace(';', '\n'));

    public static Script Scripted(string brief) =>
        (Script)CaseFile.Parse("i2c-conform slave case 1\n" + brief.Replace(';', '\n'));

    /// <summary>Each finding with its smallest scenario.</summary>
    public static IEnumerable<string> Findings(Report report) =>
        report.Findings.Select(finding =>
            $"{(finding.Severity == Severity.Warning ? "warning " : "")}{finding.Rule.Id}: {(finding.Counterexamples is [var first, ..] ? Brief(first.Scenario) : "none")}"
        );
}
