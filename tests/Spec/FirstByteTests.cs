namespace I2cConformance.Tests;

/// <summary>What the first byte of a message means.</summary>
internal static class FirstByteTests
{
    /// <summary>So many consecutive first bytes have this purpose.</summary>
    sealed record Row(Purpose Purpose, int Count);

    public static IEnumerable<Test> All() =>
        [Case("first bytes are those of UM10204's table of reserved addresses", FollowTheTable)];

    /// <summary>Every first byte, from 0x00 up.</summary>
    static Row[] Table =>
        [
            new(Purpose.GeneralCall, 1),
            new(Purpose.StartByte, 1),
            new(Purpose.Cbus, 2),
            new(Purpose.Reserved, 4),
            new(Purpose.MasterCode, 8),
            new(Purpose.Ordinary, 224),
            new(Purpose.TenBit, 8),
            new(Purpose.DeviceId, 2),
            new(Purpose.Reserved, 6),
        ];

    static void FollowTheTable()
    {
        var purposes = Table.SelectMany(row => Enumerable.Repeat(row.Purpose, row.Count));
        Same(Enumerable.Range(0, 256).Select(FirstByte.PurposeOf), purposes);

        Same(Enumerable.Range(0, 128).Where(FirstByte.IsTenBitPrefix), 0x78, 0x79, 0x7A, 0x7B);
        Equal(FirstByte.PrefixOf(0x2A5), 0x7A);
        Equal(FirstByte.TenBitAddress(0x7A, 0xA5), 0x2A5);
        Equal(FirstByte.TenBitAddress(0x7B, 0xFF), 0x3FF);
    }
}
