namespace I2cConformance.Targets;

/// <summary>A slave in C that defines <c>target_edge</c>.</summary>
internal sealed class NativeEdgeSlave(TargetLibrary library) : IEdgeSlave
{
    readonly nint edge = library.Find(NativeFunctions.Edge);
    readonly nint timer = library.Find(NativeFunctions.Timer);

    public void OnEdge(Line line, bool scl, bool sda) => library.Call(edge, (nuint)line, scl ? 1u : 0u, sda ? 1u : 0u);

    public void OnTimer()
    {
        if (timer == 0)
        {
            var crash = new Ending.Crashed("no timer", $"set a timer, but does not define {NativeFunctions.Timer}");
            throw new TargetEndedException(crash);
        }
        library.Call(timer);
    }
}
