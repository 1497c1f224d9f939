using System.IO.Compression;

namespace I2cConformance.Tests;

/// <summary>The packages, as a user gets them: installed from a feed, and used far from the checkout.</summary>
internal static class PackageTests
{
    const string Consumer = """
        using Expecto.CSharp;
        using I2cConformance.Targets;
        using I2cConformance.Testing;

        return Runner.RunTestsWithCLIArgs([], ["--no-spinner"], Runner.TestList("all", args.Select(path => TargetLoader.Load(path).ToTests(new() { Cases = 200 }))));
        """;

    public static IEnumerable<Test> All() => [Case("the checkout's packages install and work", () =>
            {
                using var scratch = new Scratch();
                // This packs the build under test, with the portable tool. The clone builds afresh, and has the other.
                Succeeds(
                    scratch,
                    "dotnet",
                    "pack",
                    Scratch.InRepository("Conformance.sln"),
                    "--no-build",
                    "-c",
                    new DirectoryInfo(AppContext.BaseDirectory).Parent!.Name,
                    "-o",
                    scratch["feed"],
                    "-p:RuntimeIdentifiers=",
                    "-p:PublishReadyToRun=false"
                );
                using (var tool = ZipFile.OpenRead(Directory.GetFiles(scratch["feed"], "i2c-conform.*").Single()))
                    Holds(tool.GetEntry("include/i2c_conform.h") is not null && tool.GetEntry("LICENSE") is not null);
                DoMainJob(scratch["feed"]);
            }), Case("the README's commands work in a clone, and so do its packages", () =>
            {
                using var scratch = new Scratch();
                string[] git =
                [
                    "--git-dir",
                    scratch["origin.git"],
                    "--work-tree",
                    Scratch.Repository,
                    "-c",
                    "user.name=test",
                    "-c",
                    "user.email=test@example.invalid",
                ];
                Succeeds(scratch, "git", "init", "--bare", "origin.git");
                Succeeds(scratch, "git", [.. git, "add", "-A"]);
                Succeeds(scratch, "git", [.. git, "commit", "-m", "Copy"]);
                Succeeds(scratch, "git", "clone", new Uri(scratch["origin.git"]).AbsoluteUri, "clone");
                // A command that is meant to find a fault says so in a comment.
                var commands = File.ReadAllText(scratch["clone/README.md"])
                    .Split("```sh\n")
                    .Skip(1)
                    .SelectMany(block => block.Split("```")[0].TrimEnd().Split('\n'))
                    .Where(line => line != "tests/run.sh")
                    .Select(line =>
                        $"{line}\n[ $? = {(line.Contains("# exits 1", StringComparison.Ordinal) ? 1 : 0)} ] || exit 9"
                    );
                var output = Succeeds(
                    scratch,
                    "sh",
                    "-xc",
                    $"export RunAnalyzers=false; cd clone\n{string.Join('\n', commands)}"
                );
                Contains(
                    output,
                    string.Join(
                        '\n',
                        File.ReadAllText(scratch["clone/README.md"]).Split("```text\n")[1].Split("```")[0].Split('\n')
                    )
                );
                DoMainJob(scratch["clone/artifacts/packages"]);
            })];

    static void DoMainJob(string feed)
    {
        using var scratch = new Scratch();
        Succeeds(scratch, "dotnet", "tool", "install", "i2c-conform", "--tool-path", "the tool", "--source", feed);
        foreach (var kind in (string[])["c", "verilog"])
        {
            Succeeds(scratch, scratch["the tool/i2c-conform"], "init", kind, "--out", $"my {kind}");
            Contains(
                Succeeds(scratch, scratch["the tool/i2c-conform"], "test", $"my {kind}/target.toml", "--cases", "200"),
                "PASS"
            );
        }
        scratch.Write("app/Program.cs", Consumer);
        scratch.Write(
            "app/app.csproj",
            $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <TargetFramework>net10.0</TargetFramework>
                <ImplicitUsings>enable</ImplicitUsings>
                <RestorePackagesPath>../packages</RestorePackagesPath>
                <RestoreAdditionalProjectSources>{feed}</RestoreAdditionalProjectSources>
              </PropertyGroup>
              <ItemGroup>
                <PackageReference Include="I2cConformance.Expecto" Version="{typeof(Time).Assembly.GetName().Version!.ToString(
                3
            )}" />
              </ItemGroup>
            </Project>
            """
        );
        Contains(
            Succeeds(scratch, "dotnet", "run", "--project", "app", "--", "my c/target.toml", "my verilog/target.toml"),
            "Success!"
        );
    }

    static string Succeeds(Scratch scratch, string program, params string[] arguments)
    {
        var ran = scratch.Run(program, arguments);
        Equal(ran.Code, 0, ran.Output + ran.Errors);
        return ran.Output;
    }
}
