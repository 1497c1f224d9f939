namespace I2cConformance.Tests;

/// <summary>Reads the examples out of a page of the manual.</summary>
internal static class ManualPage
{
    /// <summary>The text of each fenced block in one language, in order.</summary>
    public static IEnumerable<string> CodeBlocks(string page, string language) =>
        page.Split($"```{language}\n").Skip(1).Select(rest => rest.Split("```")[0]);
}
