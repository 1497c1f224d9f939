namespace I2cConformance.Spec;

/// <summary>Whether some master has the bus, as the last START or STOP left it.</summary>
internal abstract record BusState
{
    BusState() { }

    /// <param name="Since">The STOP. Null if there has been none in this call.</param>
    public sealed record Free(Time? Since) : BusState;

    /// <param name="Since">The latest START or repeated START.</param>
    /// <param name="IsRepeated">The bus was busy before that too.</param>
    public sealed record Busy(Time Since, bool IsRepeated) : BusState;
}

/// <summary>The part that the master under test has in a bus that it shares with a rival.</summary>
internal enum MasterPart
{
    /// <summary>It has not yet pulled either line.</summary>
    Waiting,

    /// <summary>It has begun, and has so far sent the same bits as the rival.</summary>
    Contending,

    /// <summary>At a rise of SCL it had let go of SDA, and the rival was holding SDA low.</summary>
    Lost,

    /// <summary>It has won, or the rival has stayed out, or both have come to the end of one message.</summary>
    Alone,
}
