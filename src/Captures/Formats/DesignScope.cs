namespace I2cConformance.Captures;

/// <summary>A level of a design's hierarchy. Two scopes of the same name are still different scopes.</summary>
internal sealed class DesignScope(string name, DesignScope? parent)
{
    public DesignScope? Parent => parent;

    /// <summary>A scope at the top has a depth of 1.</summary>
    public int Depth { get; } = (parent?.Depth ?? 0) + 1;

    /// <summary>The names from the top down, each with a dot after it.</summary>
    public string Prefix => parent?.Prefix + (name.Length > 0 ? name + "." : "");
}
