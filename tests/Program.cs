using Expecto.CSharp;

namespace I2cConformance.Tests;

/// <summary>Runs what the method <c>All</c> gives in every class whose name ends in "Tests".</summary>
internal static class Program
{
    static int Main(string[] arguments)
    {
        using var cache = new Scratch();
        Environment.SetEnvironmentVariable("I2C_CONFORM_CACHE", cache.Folder);
        var all = typeof(Program)
            .Assembly.GetTypes()
            .Where(type => type.Name.EndsWith("Tests", StringComparison.Ordinal))
            .OrderBy(type => type.Name);
        var groups = (
            Environment
                .GetEnvironmentVariable("I2C_GROUPS")
                ?.Split(' ')
                .Select(name => all.Single(type => type.Name == $"{name}Tests"))
            ?? all
        ).Select(type =>
            Runner.TestList(type.Name[..^"Tests".Length], (IEnumerable<Test>)type.GetMethod("All")!.Invoke(null, null)!)
        );
        var status = Expecto.Tests.runTestsWithCLIArgs(
            [],
            arguments,
            Test.NewTestList([.. groups], Expecto.FocusState.Normal)
        );
        Console.WriteLine($"{Passed} passed, {Failed} failed");
        return status;
    }
}
