namespace I2cConformance.Generators;

/// <summary>Some consecutive items of a list, which a shrink pass tries to be rid of at one go.</summary>
internal sealed record Chunk(int Start, int Length)
{
    /// <summary>
    /// The chunks of a list: all of it, then its halves, its quarters and so on, each from the back. The list may get
    /// shorter meanwhile, so its length is asked for again after every chunk.
    /// </summary>
    public static IEnumerable<Chunk> Of(Func<int> count)
    {
        for (var length = count(); length > 0; length = Halved(length))
        {
            for (var end = count(); end >= length; end = Math.Min(end - length, count()))
                yield return new(end - length, length);
        }
    }

    public bool Contains(int index) => index >= Start && index < Start + Length;

    /// <summary>
    /// The new number of a message's byte, once this chunk of its data is deleted. The address is byte 0. A deleted
    /// byte gets the number of the one before the chunk.
    /// </summary>
    public int ByteIndexAfterDeletion(int byteIndex) =>
        byteIndex <= Start ? byteIndex : Math.Max(Start, byteIndex - Length);

    static int Halved(int length) => length == 1 ? 0 : (length + 1) / 2;
}
