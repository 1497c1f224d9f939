namespace I2cConformance.Generators;

/// <summary>The addresses that the standard gives a meaning (UM10204 3.1.12).</summary>
internal static class KnownAddresses
{
    /// <summary>How many bits an ordinary address has.</summary>
    public const int Bits = 7;

    public const int GeneralCall = 0x00;

    public const int LowestOrdinary = 0x08;

    public const int HighestOrdinary = 0x77;

    public const int DeviceId = 0x7C;

    public const int Highest = 0x7F;

    public const int HighestTenBit = 0x3FF;

    /// <summary>Every address that is not reserved, in rising order.</summary>
    public static ValueList<int> Ordinary { get; } =
    [.. Enumerable.Range(LowestOrdinary, HighestOrdinary - LowestOrdinary + 1)];

    /// <summary>The first byte of a write to an address.</summary>
    public static byte WriteByte(int address) => (byte)ByteLayout.Address(address, Direction.Write);

    /// <summary>The first byte of a read from an address.</summary>
    public static byte ReadByte(int address) => (byte)ByteLayout.Address(address, Direction.Read);
}
