using System.ComponentModel;

namespace I2cConformance.Spec;

/// <summary>The R/W bit of an address byte.</summary>
public enum Direction
{
    /// <summary>The master sends the data.</summary>
    Write,

    /// <summary>The slave sends the data.</summary>
    Read,
}

/// <summary>What a master says of a transfer. The values are those of <c>conform_status</c>.</summary>
public enum Status
{
    /// <summary>Every message went through.</summary>
    Ok,

    /// <summary>The slave did not acknowledge a byte.</summary>
    Nack,

    /// <summary>Another master won the bus.</summary>
    Lost,

    /// <summary>The master gave up waiting for a line.</summary>
    Timeout,

    /// <summary>Any other failure, or one whose cause the master cannot tell.</summary>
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

    /// <summary>It came back.</summary>
    /// <param name="Status">Null from a master that cannot report one.</param>
    public sealed record Returned(Status? Status) : Ending;

    /// <summary>It died.</summary>
    /// <param name="Kind">A few words that tell one crash from another.</param>
    /// <param name="How">Completes "The master ...".</param>
    public sealed record Crashed(string Kind, string How) : Ending;

    /// <summary>It did not come back, and was stopped.</summary>
    /// <param name="How">Completes "The master did not return: it ...".</param>
    public sealed record Hung(string How) : Ending;
}

/// <summary>One call into a master: a transaction, or its reset.</summary>
/// <param name="Began">When it was made.</param>
/// <param name="Ended">When it returned, or was stopped.</param>
/// <param name="Requests">The messages that it was asked for. A reset has none.</param>
/// <param name="Ending">How it ended.</param>
public sealed record Call(Time Began, Time Ended, ValueList<Request> Requests, Ending Ending)
{
    /// <summary>The master has declared that it joins messages with STOP and START, having no repeated START.</summary>
    public bool MaySplit { get; init; }

    /// <summary>
    /// What it did to the other bits of its port, completing "The master ...". It is empty if it did nothing to them,
    /// and null if it has no such port.
    /// </summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public string? PortChange { get; init; }

    /// <summary>What it reported. Null if it did not return, or cannot report.</summary>
    public Status? Status => (Ending as Ending.Returned)?.Status;

    internal bool IsReset => Requests.Count == 0;
}
