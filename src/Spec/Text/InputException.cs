namespace I2cConformance.Spec;

/// <summary>A problem that the user can mend. The message names the file, the place and the cause.</summary>
public sealed class InputException(string message) : Exception(message)
{
    internal static InputException Unreadable(string path, Exception error, bool isFolder) =>
        new(
            $"{path}: "
                + (
                    isFolder ? "this is a folder, not a file."
                    : error is FileNotFoundException or DirectoryNotFoundException or ArgumentException
                        ? "there is no such file."
                    : $"the file cannot be read. {error.Message}"
                )
        );
}
