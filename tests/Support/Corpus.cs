namespace I2cConformance.Tests;

/// <summary>Real captures, under the folder that <c>I2C_CORPUS</c> names. Without it, the tests that need them are left out.</summary>
internal static class Corpus
{
    static readonly string? Root = Environment.GetEnvironmentVariable("I2C_CORPUS") is { Length: > 0 } root
        ? root
        : null;

    public static bool IsPresent => Root is not null;

    public static string Sigrok(string name = "") => Path.Combine(Root!, "captures", "sigrok", name);

    public static string Sample(string name) => Path.Combine(Root!, "samples", name);

    public static string Other(string name = "") => Path.Combine(Root!, "captures", "other", name);
}
