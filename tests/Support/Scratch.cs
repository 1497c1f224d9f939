using System.Diagnostics;
using I2cConformance.Cli;

namespace I2cConformance.Tests;

/// <summary>A temporary folder, and ways to run things on it. Its name has a space, as users' folders do.</summary>
internal sealed class Scratch : IDisposable
{
    public static string Repository { get; } = FindRepository(AppContext.BaseDirectory);

    public string Folder { get; } = Directory.CreateTempSubdirectory("i2c test ").FullName;

    public string this[string name] => Path.Combine(Folder, name);

    public static string InRepository(string path) => Path.Combine(Repository, path);

    /// <summary>Runs <c>i2c-conform</c> in this process.</summary>
    public static ProcessResult Command(params string[] arguments)
    {
        using StringWriter output = new();
        using StringWriter errors = new();
        var code = Cli.Program.Run(arguments, new Terminal(output, errors));
        return new((int)code, output.ToString(), errors.ToString());
    }

    /// <summary>Writes a file in the folder, and gives its path.</summary>
    public string Write(string name, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(this[name])!);
        File.WriteAllText(this[name], text);
        return this[name];
    }

    public string WriteBytes(string name, byte[] content)
    {
        File.WriteAllBytes(this[name], content);
        return this[name];
    }

    /// <summary>Starts a program in the folder. The caller must read its output.</summary>
    public Process Start(string program, params string[] arguments) =>
        Process.Start(
            new ProcessStartInfo(program, arguments)
            {
                WorkingDirectory = Folder,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        )!;

    /// <summary>Runs a program in the folder, to its end.</summary>
    public ProcessResult Run(string program, params string[] arguments)
    {
        using var process = Start(program, arguments);
        var errors = process.StandardError.ReadToEndAsync();
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return new(process.ExitCode, output, errors.Result);
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);

    static string FindRepository(string folder) =>
        File.Exists(Path.Combine(folder, "Conformance.sln")) ? folder : FindRepository(Path.GetDirectoryName(folder)!);
}
