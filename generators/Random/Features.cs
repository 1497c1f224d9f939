namespace I2cConformance.Generators;

/// <summary>
/// What a random scenario may have in it. Each is off unless set. With only a few on in any one case, those few are
/// tried more deeply.
/// </summary>
public sealed record Features
{
    /// <summary>The slave may refuse its address, or a byte that is written.</summary>
    public bool Nacks { get; init; }

    /// <summary>The slave may stretch the clock, for up to twenty periods at a time.</summary>
    public bool Stretches { get; init; }

    /// <summary>One stretch near or beyond the master's time-out, or one line stuck low.</summary>
    public bool Outage { get; init; }

    /// <summary>The slave's bits come at the earliest or the latest legal moment, or anywhere between.</summary>
    public bool SlaveTiming { get; init; }

    /// <summary>The bus may be left idle before a transfer, for up to five seconds.</summary>
    public bool Pauses { get; init; }

    /// <summary>A transfer may have up to five messages, joined by repeated STARTs.</summary>
    public bool CombinedMessages { get; init; }

    /// <summary>A message may be as long as the master supports. Otherwise it has up to ten bytes.</summary>
    public bool LongMessages { get; init; }

    /// <summary>The messages of one scenario may go to different addresses.</summary>
    public bool SeveralAddresses { get; init; }
}
