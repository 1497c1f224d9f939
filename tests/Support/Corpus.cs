namespace I2cConformance.Tests;

/// <summary>
/// Real captures and designs, under the folder that <c>I2C_CORPUS</c> names. Without it, the tests that need them are
/// left out.
/// </summary>
internal static class Corpus
{
    static readonly string Root = Environment.GetEnvironmentVariable("I2C_CORPUS") ?? "";

    public static bool IsPresent => Root.Length > 0;

    /// <summary>A sigrok session, or with no name their folder.</summary>
    public static string Sigrok(string name = "") => Path.Combine(Root, "captures", "sigrok", name);

    /// <summary>A capture in any other format, or with no name their folder.</summary>
    public static string Other(string name = "") => Path.Combine(Root, "captures", "other", name);

    /// <summary>The source of someone else's master or slave.</summary>
    public static string Sample(string name) => Path.Combine(Root, "samples", name);
}
