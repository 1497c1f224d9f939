using System.IO.Compression;
using System.Xml.Linq;
using static I2cConformance.Tests.Packages;

namespace I2cConformance.Tests;

/// <summary>The packages, as a user gets them: installed from a feed, and used far from the checkout.</summary>
internal static class PackageTests
{
    public static IEnumerable<Test> All()
    {
        yield return Case("the checkout's packages install and work", CheckoutPackagesWork);
        yield return Case("the README's commands work in a clone, and so do its packages", ReadmeWorksInClone);
        yield return Case(
            "no package asks for a newer FSharp.Core than the first .NET 10 SDK ships",
            FSharpCoreIsTheOldest
        );
    }

    static void CheckoutPackagesWork()
    {
        using var tool = ZipFile.OpenRead(Directory.GetFiles(Feed, "i2c-conform.*").Single());
        Holds(tool.GetEntry("include/i2c_conform.h") is not null);
        Holds(tool.GetEntry("LICENSE") is not null);
        CommandAndLibraryWork(Feed);
    }

    /// <summary>The clone builds afresh, so its command is the one that is compiled ahead of time.</summary>
    static void ReadmeWorksInClone()
    {
        using var scratch = new Scratch();
        CloneWorkingTree(scratch, "clone");
        var readme = File.ReadAllText(scratch["clone/README.md"]);
        var commands = ManualPage
            .CodeBlocks(readme, "sh")
            .SelectMany(block => block.TrimEnd().Split('\n'))
            .Where(command => command != "tests/run.sh")
            .Select(WithExitCodeCheck);
        var script = $"export RunAnalyzers=false; cd clone\n{string.Join('\n', commands)}";

        var output = Succeeds(scratch, "sh", "-xc", script);

        Contains(output, ManualPage.CodeBlocks(readme, "text").First());
        CommandAndLibraryWork(scratch["clone/artifacts/packages"]);
    }

    static void FSharpCoreIsTheOldest()
    {
        var versions = Directory.GetFiles(Feed, "I2cConformance.*.nupkg").SelectMany(FSharpCoreVersions);
        Same(versions.Distinct(), "10.0.100");
    }

    static List<string> FSharpCoreVersions(string package)
    {
        using var archive = ZipFile.OpenRead(package);
        using var manifest = archive.Entries.Single(entry => Path.GetExtension(entry.Name) == ".nuspec").Open();
        return XDocument
            .Load(manifest)
            .Descendants()
            .Where(element => (string?)element.Attribute("id") == "FSharp.Core")
            .Select(dependency => dependency.Attribute("version")!.Value)
            .ToList();
    }

    /// <summary>The clone has the files as they are now, whether or not they are committed.</summary>
    static void CloneWorkingTree(Scratch scratch, string folder)
    {
        string[] paths = ["--git-dir", scratch["origin.git"], "--work-tree", Scratch.Repository];
        string[] author = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"];
        Succeeds(scratch, "git", "init", "--bare", "origin.git");
        Succeeds(scratch, "git", [.. paths, "add", "-A"]);
        Succeeds(scratch, "git", [.. paths, .. author, "commit", "-m", "Copy"]);
        Succeeds(scratch, "git", "clone", new Uri(scratch["origin.git"]).AbsoluteUri, folder);
    }

    /// <summary>A command that is meant to find a fault says so in a comment.</summary>
    static string WithExitCodeCheck(string command)
    {
        var expected = command.Contains("# exits 1", StringComparison.Ordinal) ? 1 : 0;
        return $"{command}\n[ $? = {expected} ] || exit 9";
    }

    static void CommandAndLibraryWork(string feed)
    {
        using var scratch = new Scratch();
        var command = InstallCommand(scratch, feed);
        foreach (var kind in (string[])["c", "verilog"])
        {
            Succeeds(scratch, command, "init", kind, "--out", $"my {kind}");
            Contains(Succeeds(scratch, command, "test", $"my {kind}/target.toml", "--cases", "200"), "PASS");
        }
        PassInCSharpProgram(scratch, feed, "my c/target.toml", "my verilog/target.toml");
    }
}
