using Expecto.CSharp;

namespace I2cConformance.Tests;

/// <summary>Runs what the method <c>All</c> gives in every class whose name ends in "Tests".</summary>
internal static class Program
{
    const string Suffix = "Tests";

    static int Main(string[] arguments)
    {
        // Targets are built in a cache of this run's own, so that no earlier run can affect it.
        using var cache = new Scratch();
        Environment.SetEnvironmentVariable("I2C_CONFORM_CACHE", cache.Folder);

        var tests = Test.NewTestList([.. ChosenGroups().Select(TestsOf)], Expecto.FocusState.Normal);
        var status = Expecto.Tests.runTestsWithCLIArgs([], arguments, tests);
        Console.WriteLine($"{Passed} passed, {Failed} failed");
        return status;
    }

    /// <summary>The groups that <c>I2C_GROUPS</c> names, with spaces between them, or else every group.</summary>
    static IEnumerable<Type> ChosenGroups()
    {
        var types = typeof(Program).Assembly.GetTypes();
        var groups = types.Where(type => type.Name.EndsWith(Suffix, StringComparison.Ordinal)).ToList();
        var chosen = Environment.GetEnvironmentVariable("I2C_GROUPS");
        if (chosen is null)
            return groups.OrderBy(group => group.Name);
        return chosen.Split(' ').Select(name => GroupNamed(name, groups));
    }

    static Type GroupNamed(string name, List<Type> groups) =>
        groups.SingleOrDefault(group => group.Name == name + Suffix)
        ?? throw new InvalidOperationException($"I2C_GROUPS names {name}, but there is no class {name}{Suffix}.");

    static Test TestsOf(Type group)
    {
        var tests = (IEnumerable<Test>)group.GetMethod("All")!.Invoke(obj: null, parameters: null)!;
        return Runner.TestList(group.Name[..^Suffix.Length], tests);
    }
}
