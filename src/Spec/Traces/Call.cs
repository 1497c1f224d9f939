namespace I2cConformance.Spec;

/// <summary>The R/W bit of an address byte.</summary>
public enum Direction
{
    Write,
    Read,
}

/// <summary>What a master says of a transfer. The values are those of <c>conform_status</c>.</summary>
public enum Status
{
    Ok,
    Nack,
    Lost,
    Timeout,
    Error,
}

/// <summary>One message of a call.</summary>
/// <param name="Address">The 7-bit address.</param>
/// <param name="Direction">Which way the data goes.</param>
/// <param name="Data">The bytes to write, or the read buffer as the call left it.</param>
public sealed record Request(int Address, Direction Direction, ValueList<byte> Data);

/// <summary>How a call into a target ended.</summary>
public abstract record Ending
{
    Ending() { }

    /// <summary>It came back. The status is null from a master that cannot report one.</summary>
    public sealed record Returned(Status? Status) : Ending;

    /// <summary>It died. <paramref name="Kind"/> tells one crash from another, and <paramref name="How"/> completes "The master ...".</summary>
    public sealed record Crashed(string Kind, string How) : Ending;

    /// <summary>It was stopped. <paramref name="How"/> completes "The master did not return: it ...".</summary>
    public sealed record Hung(string How) : Ending;
}

/// <summary>One call into a master: a transaction, or its reset if there are no requests.</summary>
public sealed record Call(Time Began, Time Ended, ValueList<Request> Requests, Ending Ending)
{
    /// <summary>The master has declared that it joins messages with STOP and START, having no repeated START.</summary>
    public bool MaySplit { get; init; }

    /// <summary>What it did to the other bits of its port, completing "The master ...". Empty if nothing, and null if it has no such port.</summary>
    public string? PortChange { get; init; }

    public Status? Status => (Ending as Ending.Returned)?.Status;
}
