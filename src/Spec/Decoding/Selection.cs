namespace I2cConformance.Spec;

/// <summary>What the bytes of a transaction have set up so far, which a later message of it may rely on.</summary>
internal struct Selection
{
    byte first;
    int? selected;

    /// <summary>That of the message under way.</summary>
    public int? TenBitAddress { get; private set; }

    /// <summary>A slave has been named for its device ID.</summary>
    public bool IsIdSelected { get; private set; }

    public bool IsHighSpeed { get; private set; }

    public byte Pec { get; private set; }

    public void Restart() => TenBitAddress = null;

    public void Take(int index, byte value, bool isAcked, bool followsNack, bool opens)
    {
        Pec = FirstByte.Pec(Pec, value);
        if (index == 0)
        {
            TenBitAddress = selected =
                selected is { } address && value == (FirstByte.PrefixOf(address) << 1 | 1) ? selected : null;
            (first, IsIdSelected) = (value, IsIdSelected && value == 0xF9);
            IsHighSpeed |= opens && !isAcked && FirstByte.PurposeOf(value) == Purpose.MasterCode;
        }
        else if (index == 1 && !followsNack && first == 0xF8)
            IsIdSelected = isAcked;
        else if (index == 1 && !followsNack && FirstByte.IsTenBitPrefix(first >> 1) && first % 2 == 0)
            (TenBitAddress, selected) = (
                FirstByte.TenBitAddress(first >> 1, value),
                isAcked ? FirstByte.TenBitAddress(first >> 1, value) : null
            );
    }
}
