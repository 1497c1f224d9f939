namespace I2cConformance.Spec;

/// <summary>A problem that the user can mend.</summary>
/// <param name="message">Names the file, the place and the cause.</param>
public sealed class InputException(string message) : Exception(message)
{
    internal static InputException Unreadable(string path, Exception error, bool isFolder)
    {
        var cause = error switch
        {
            _ when isFolder => "this is a folder, not a file.",
            FileNotFoundException or DirectoryNotFoundException or ArgumentException => "there is no such file.",
            _ => $"the file cannot be read. {error.Message}",
        };
        return new InputException($"{path}: {cause}");
    }
}
