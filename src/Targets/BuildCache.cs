using System.Security.Cryptography;
using System.Text;

namespace I2cConformance.Targets;

/// <summary>
/// A folder of built files, each kept under a hash of all that went into it. It can be deleted between runs.
/// </summary>
internal static class BuildCache
{
    const string FolderVariable = "I2C_CONFORM_CACHE";
    const int KeyLength = 32;

    static readonly Lazy<string> Root = new(CreateRoot);

    /// <summary>A hash of the inputs of a build.</summary>
    public static string Key(params IEnumerable<string> inputs)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (var input in inputs)
            hash.AppendData(Encoding.UTF8.GetBytes(input + "\0"));
        return Convert.ToHexStringLower(hash.GetHashAndReset())[..KeyLength];
    }

    /// <summary>The folder that holds the entries of one key.</summary>
    public static string FolderOf(string key) => Path.Combine(Root.Value, key);

    /// <summary>The path of a cached file, which is made first if it is missing.</summary>
    /// <param name="key">The <see cref="Key"/> of its inputs.</param>
    /// <param name="name">Its file name.</param>
    /// <param name="make">
    /// Writes the file at a temporary path. It is then moved into place, so other runs never see half of it.
    /// </param>
    /// <param name="afresh">Makes the file even if the cache has it.</param>
    public static string GetOrMake(string key, string name, Action<string> make, bool afresh = false)
    {
        var path = Path.Combine(FolderOf(key), name);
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
            throw Unwritable(Root.Value, error);
        }
        finally
        {
            if (File.Exists(draft))
                File.Delete(draft);
        }
    }

    /// <summary>The path of a cached file that holds this text.</summary>
    public static string FileWithText(string name, string text) =>
        GetOrMake(Key(name, text), name, draft => File.WriteAllText(draft, text));

    static string CreateRoot()
    {
        var chosen = Variable(FolderVariable);
        var folder = chosen ?? Path.Combine(UserCacheFolder(), "i2c-conform");
        try
        {
            return Directory.CreateDirectory(folder).FullName;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            if (chosen is not null)
                throw Unwritable(folder, error);

            // Containers often run as a user with no home. A new private folder is safe to load code from.
            return Directory.CreateTempSubdirectory("i2c-conform-").FullName;
        }
    }

    static string UserCacheFolder()
    {
        if (OperatingSystem.IsWindows())
            return Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData);
        var home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        return Variable("XDG_CACHE_HOME") ?? Path.Combine(home, ".cache");
    }

    /// <summary>An environment variable, or null if it is unset or empty.</summary>
    static string? Variable(string name) =>
        Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;

    static InputException Unwritable(string folder, Exception error) =>
        new($"{folder}: the build cache cannot be written. {error.Message} Set {FolderVariable} to a folder that can.");
}
