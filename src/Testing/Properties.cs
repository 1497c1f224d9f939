using FsCheck;

namespace I2cConformance.Testing;

/// <summary>Turns a target into an FsCheck property.</summary>
public static class Properties
{
    /// <summary>
    /// The property that every generated case keeps every rule. FsCheck chooses the seed and the number of cases, and
    /// there is no sweep. A failure shrinks to the suite's own smallest case, and is labelled with its trace.
    /// </summary>
    /// <param name="target">The master or slave.</param>
    /// <param name="options">Only its rules and generators are used.</param>
    /// <exception cref="InputException">The target cannot be loaded.</exception>
    public static Property ToProperty(this Target target, TestOptions? options = null) =>
        new ConformanceProperty(new SingleCaseRunner(target, options ?? new())).ToProperty();
}
