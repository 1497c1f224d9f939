namespace I2cConformance.Spec;

/// <summary>What the bytes of a transaction have set up so far, which a later message of it may rely on.</summary>
internal readonly record struct TransactionState
{
    /// <summary>The 10-bit address of the message under way.</summary>
    public int? TenBitAddress { get; private init; }

    /// <summary>A slave has been named for its device ID.</summary>
    public bool IsIdSelected { get; private init; }

    /// <summary>The transaction opened with a High-speed master code that nobody acknowledged.</summary>
    public bool HasMasterCode { get; private init; }

    /// <summary>The packet error code of all its bytes.</summary>
    public byte Pec { get; private init; }

    /// <summary>The first byte of the message under way.</summary>
    byte First { get; init; }

    /// <summary>The 10-bit address that a write has selected, which a read may go on with.</summary>
    int? Selected { get; init; }

    public TransactionState AfterRepeatedStart() => this with { TenBitAddress = null };

    public TransactionState AfterByte(int index, byte value, bool isAcked, bool followsNack, bool isInFirstMessage)
    {
        var next = index switch
        {
            0 => AfterFirstByte(value, isAcked, isInFirstMessage),
            1 when !followsNack => AfterSecondByte(value, isAcked),
            _ => this,
        };
        return next with { Pec = PacketErrorCode.Next(Pec, value) };
    }

    TransactionState AfterFirstByte(byte first, bool isAcked, bool isInFirstMessage)
    {
        var readsSelected =
            Selected is { } selected
            && FirstByte.AddressOf(first) == FirstByte.PrefixOf(selected)
            && FirstByte.DirectionOf(first) == Direction.Read;
        var stillSelected = readsSelected ? Selected : null;
        var isMasterCode = isInFirstMessage && !isAcked && FirstByte.PurposeOf(first) == Purpose.MasterCode;
        return this with
        {
            First = first,
            Selected = stillSelected,
            TenBitAddress = stillSelected,
            IsIdSelected = IsIdSelected && first == FirstByte.DeviceIdRead,
            HasMasterCode = HasMasterCode || isMasterCode,
        };
    }

    TransactionState AfterSecondByte(byte second, bool isAcked)
    {
        if (First == FirstByte.DeviceIdWrite)
            return this with { IsIdSelected = isAcked };
        if (FirstByte.PurposeOf(First) != Purpose.TenBit || FirstByte.DirectionOf(First) == Direction.Read)
            return this;
        var address = FirstByte.TenBitAddress(FirstByte.AddressOf(First), second);
        return this with { TenBitAddress = address, Selected = isAcked ? address : null };
    }
}
