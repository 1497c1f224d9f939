namespace I2cConformance.Models;

/// <summary>What sets one member of the 24Cxx family apart.</summary>
/// <param name="Size">How many bytes it holds. It is a power of two.</param>
/// <param name="PageSize">How many bytes one write can store. It is a power of two.</param>
public sealed record EepromChip(int Size, int PageSize)
{
    /// <summary>The 24C16 is the largest chip whose word address is one byte.</summary>
    const int LargestWithShortPointer = 2_048;

    /// <summary>32,768 bytes in pages of 64.</summary>
    public static EepromChip At24c256 { get; } = new(Size: 32_768, PageSize: 64);

    /// <summary>tWR, the longest that a write cycle takes.</summary>
    public Time LongestWrite { get; init; } = Time.Ms(5);

    /// <summary>The bytes from this address on are read-only.</summary>
    public int WritableSize { get; init; } = int.MaxValue;

    /// <summary>It does not compare A2 to A0, and so answers at eight addresses.</summary>
    public bool IgnoresAddressPins { get; init; }

    /// <summary>With WP high it does not acknowledge data. For other makers that is left open.</summary>
    public bool RefusesProtectedData { get; init; }

    /// <summary>How many bytes of word address begin a write.</summary>
    internal int PointerLength => Size > LargestWithShortPointer ? 2 : 1;

    /// <summary>A mask of the bits of the bus address that are the top of the word address.</summary>
    internal int BlockBits => PointerLength == 1 ? (Size - 1) >> 8 : 0;
}
