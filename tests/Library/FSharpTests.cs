using static I2cConformance.Tests.Packages;

namespace I2cConformance.Tests;

/// <summary>Follows docs/fsharp.md as a user would, in new projects with no settings of their own.</summary>
internal static class FSharpTests
{
    public static IEnumerable<Test> All()
    {
        yield return Case("the commands and the code of docs/fsharp.md work with the packages", PageWorks);
    }

    static void PageWorks()
    {
        using var scratch = new Scratch();
        var page = File.ReadAllText(Scratch.InRepository("docs/fsharp.md"));
        AddFeed(scratch);
        foreach (var commands in ManualPage.CodeBlocks(page, "sh"))
            Shell(scratch, commands);
        WriteFiles(scratch, [.. ManualPage.CodeBlocks(page, "fsharp"), .. ManualPage.CodeBlocks(page, "toml")]);

        TestListPasses(scratch);
        Contains(Shell(scratch, "dotnet run --project Plain"), "t-high-max: Held");
        DeviceLoadsFromTargetFile(scratch);
        EveryFunctionWorks(scratch);
    }

    static void TestListPasses(Scratch scratch)
    {
        var output = Shell(scratch, "dotnet run --project BoardTests -- --no-spinner --colours 0 --summary");
        var passed = output[output.IndexOf("Passed:", StringComparison.Ordinal)..].Split("Ignored:")[0];
        Contains(passed, "t-high-max", "no-sensor-reset", "Latch.address-match");
        Contains(output, "Success!");
    }

    /// <summary>The device is built against the SDK's FSharp.Core, which is newer than the packages ask for.</summary>
    static void DeviceLoadsFromTargetFile(Scratch scratch)
    {
        var command = InstallCommand(scratch, Feed);
        Contains(Succeeds(scratch, command, "test", "Device/target.toml", "--cases", "200"), "PASS");

        // A C# program has only the FSharp.Core that the packages ask for.
        PassInCSharpProgram(scratch, Feed, scratch["Device/target.toml"]);
    }

    /// <summary>The page does not use every function, and cannot show that each does what it says.</summary>
    static void EveryFunctionWorks(Scratch scratch)
    {
        var checks = File.ReadAllText(Scratch.InRepository("tests/Library/FSharpChecks.fs"));
        scratch.Write("BoardTests/Program.fs", checks);
        Contains(Shell(scratch, "dotnet run --no-restore --project BoardTests -- --no-spinner"), "Success!");
    }

    static void AddFeed(Scratch scratch)
    {
        var configuration = $"""
            <configuration>
              <packageSources>
                <add key="under test" value="{Feed}" />
              </packageSources>
            </configuration>
            """;
        scratch.Write("nuget.config", configuration);
    }

    /// <summary>Each block begins with a comment that names its file. Those of one file are joined in order.</summary>
    static void WriteFiles(Scratch scratch, IEnumerable<string> blocks)
    {
        foreach (var file in blocks.GroupBy(block => block.Split('\n')[0].TrimStart('/', '#', ' ')))
            scratch.Write(file.Key, string.Join('\n', file));
    }

    /// <summary>The packages get a cache of their own, since the user's may hold an older build of them.</summary>
    static string Shell(Scratch scratch, string commands) =>
        Succeeds(scratch, "sh", "-ec", $"export NUGET_PACKAGES=\"$PWD/packages\"\n{commands}");
}
