namespace I2cConformance.Targets;

/// <summary>An edge-level slave in another process. Each edge is one request of the line protocol.</summary>
internal sealed class ProcessEdgeSlave(LineProtocol protocol) : IEdgeSlave
{
    public void OnEdge(Line line, bool scl, bool sda) =>
        protocol.Tell($"edge {line.Name().ToLowerInvariant()} {LineProtocol.Digit(scl)} {LineProtocol.Digit(sda)}");

    public void OnTimer() => protocol.Tell("timer");
}
