namespace I2cConformance.Reports;

/// <summary>Writes a file whole or not at all: the text goes to a draft, which then takes the file's place.</summary>
internal static class OutputFile
{
    /// <exception cref="InputException">The file cannot be written.</exception>
    public static void Write(string path, string text) => Write(path, output => output.Write(text));

    /// <exception cref="InputException">The file cannot be written.</exception>
    public static void Write(string path, Action<TextWriter> write)
    {
        string? draft = null;
        try
        {
            var file = new FileInfo(path);
            Directory.CreateDirectory(file.DirectoryName ?? path);
            if (MustBeWrittenInPlace(file))
            {
                WriteInPlace(path, write);
                return;
            }
            draft = $"{file.FullName}.{Environment.ProcessId}.tmp";
            WriteInPlace(draft, write);
            File.Move(draft, path, overwrite: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            if (File.Exists(draft))
                File.Delete(draft);
            var reason = Directory.Exists(path) ? "It is a folder." : error.Message;
            throw new InputException($"{path}: the file cannot be written. {reason}");
        }
    }

    /// <summary>A link, a device or a pipe must not be replaced. The last two are known by having no length.</summary>
    static bool MustBeWrittenInPlace(FileInfo file) => file.Exists && (file.LinkTarget is not null || file.Length == 0);

    static void WriteInPlace(string path, Action<TextWriter> write)
    {
        using var output = new StreamWriter(path);
        write(output);
    }
}
