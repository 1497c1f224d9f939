namespace I2cConformance.Targets;

/// <summary>Runs the user's C and C++ compiler, and turns its complaints into advice.</summary>
internal sealed class NativeCompiler(string program, string folder)
{
    const int LinesBeforeError = 2;

    /// <summary>It is part of the key of whatever this compiler builds.</summary>
    public string Version => field ??= Run(["--version"], "does not run");

    /// <summary>Gives what the compiler printed.</summary>
    /// <param name="arguments">Its command line.</param>
    /// <param name="failure">Follows the compiler's name if it fails, as in "cannot link the target".</param>
    /// <exception cref="InputException">There is no such compiler, or it fails.</exception>
    public string Run(string[] arguments, string failure)
    {
        var result = Tool.TryRun(program, arguments, folder);
        if (result is null)
        {
            throw new InputException(
                $"the compiler '{program}' was not found. Install gcc or clang "
                    + "(on Debian and Ubuntu: apt install build-essential), or set 'compiler' under [c]."
            );
        }

        if (!result.Succeeded)
            throw new InputException($"{program} {failure}:\n{Excerpt(result)}{Advice(result.Errors)}");
        return result.Output;
    }

    /// <summary>Warnings may come first and be many, so a long complaint is shown from its first error.</summary>
    static string Excerpt(ToolResult result)
    {
        var lines = result.ErrorLines.Where(line => !line.StartsWith("collect2", StringComparison.Ordinal)).ToList();
        if (lines.Count <= Tool.MostErrorLines)
            return Tool.Excerpt(lines);

        var firstError = lines.FindIndex(line => line.Contains("error", StringComparison.Ordinal));
        return Tool.Excerpt(lines.Skip(Math.Max(0, firstError - LinesBeforeError)));
    }

    static string Advice(string errors)
    {
        bool Says(string words) => errors.Contains(words, StringComparison.Ordinal);

        if (Says("undefined reference") || Says("undefined symbol"))
            return "\nAdd the file that defines it to 'sources', or write a stand-in for it.";
        if (Says("cc1plus") && Says("exec"))
            return "\nInstall the C++ compiler (on Debian and Ubuntu: apt install g++).";
        if (Says("fatal error") && (Says("No such file") || Says("file not found")))
            return "\nAdd the header's folder to 'includes', or write a stand-in for it.";
        if (Says("null character"))
            return "\nA file seems to be saved as UTF-16, which compilers do not read. Save it as UTF-8.";
        return "";
    }
}
