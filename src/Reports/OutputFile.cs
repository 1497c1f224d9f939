namespace I2cConformance.Reports;

/// <summary>Writes a file whole or not at all.</summary>
internal static class OutputFile
{
    /// <exception cref="InputException">It cannot be written.</exception>
    public static void Write(string path, Action<TextWriter> write)
    {
        string? draft = null;
        try
        {
            var file = new FileInfo(path);
            Directory.CreateDirectory(file.DirectoryName ?? path);

            // A link, a device or a pipe must be written through, not replaced. Only plain files have a length.
            draft = file is { Exists: true } and ({ LinkTarget: not null } or { Length: 0 })
                ? null
                : $"{file.FullName}.{Environment.ProcessId}.tmp";
            using (var output = new StreamWriter(draft ?? path))
                write(output);
            if (draft is not null)
                File.Move(draft, path, overwrite: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            if (File.Exists(draft))
                File.Delete(draft);
            throw new InputException(
                $"{path}: the file cannot be written. {(Directory.Exists(path) ? "It is a folder." : error.Message)}"
            );
        }
    }
}
