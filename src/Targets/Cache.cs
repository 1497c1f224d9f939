using System.Security.Cryptography;
using System.Text;

namespace I2cConformance.Targets;

/// <summary>A folder of built files, each named after all that went into it. It can be deleted at any time between runs.</summary>
internal static class Cache
{
    const string Variable = "I2C_CONFORM_CACHE";

    static readonly Lazy<string> Root = new(FindRoot);

    public static string Key(params IEnumerable<string> inputs)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (var input in inputs)
            hash.AppendData(Encoding.UTF8.GetBytes(input + "\0"));
        return Convert.ToHexStringLower(hash.GetHashAndReset())[..32];
    }

    /// <summary>The path of an entry, which is made first if it is missing. Other runs never see half of one.</summary>
    public static string Entry(string key, string name, Action<string> make, bool afresh = false)
    {
        var path = Path.Combine(Root.Value, key, name);
        if (!afresh && File.Exists(path))
            return path;
        var draft = Path.Combine(Root.Value, $"{Guid.NewGuid():N}.tmp");
        try
        {
            make(draft);
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            File.Move(draft, path, overwrite: true);
            return path;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Unusable(Root.Value, error);
        }
        finally
        {
            if (File.Exists(draft))
                File.Delete(draft);
        }
    }

    public static string Text(string name, string text) =>
        Entry(Key(name, text), name, draft => File.WriteAllText(draft, text));

    static string FindRoot()
    {
        var home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        var chosen = Setting(Variable)
            ?? Path.Combine(
                OperatingSystem.IsWindows()
                    ? Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData)
                    : Setting("XDG_CACHE_HOME") ?? Path.Combine(home, ".cache"),
                "i2c-conform"
            );
        try
        {
            return Directory.CreateDirectory(chosen).FullName;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Containers often run as a user with no home. A new private folder is safe to load code from.
            return Setting(Variable) is null
                ? Directory.CreateTempSubdirectory("i2c-conform-").FullName
                : throw Unusable(chosen, error);
        }
    }

    static string? Setting(string name) =>
        Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;

    static InputException Unusable(string folder, Exception error) =>
        new($"{folder}: the build cache cannot be written. {error.Message} Set {Variable} to a folder that can.");
}
