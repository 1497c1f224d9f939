namespace I2cConformance.Generators;

/// <summary>The families of a master's sweep that vary addresses, data and lengths on a healthy bus.</summary>
internal static class ScenarioDataSweep
{
    const int ByteValues = 256;

    /// <summary>
    /// An odd step reaches every byte value, and a large one gives a short search values from all over.
    /// </summary>
    const int ValueStep = 77;

    /// <summary>
    /// Every address and every byte value, written and read, both as a last byte and with one to follow.
    /// </summary>
    public static IEnumerable<Transfer> Values(ScenarioSpace space)
    {
        var addresses = space.Addresses;
        return from step in Enumerable.Range(0, ByteValues)
            let value = (byte)(step * ValueStep)
            from transfer in WriteAndRead(space, addresses[step % addresses.Count], value)
            select space.Supports.RegistersOnly ? WithRegister(transfer, value) : transfer;
    }

    /// <summary>
    /// The longest message, the lengths at which buffers fill, and every short length, written and read.
    /// </summary>
    public static IEnumerable<Transfer> Lengths(ScenarioSpace space)
    {
        var address = space.Addresses[0];
        var registerBytes = space.Supports.RegistersOnly ? 1 : 0;
        int[] lengths = [space.LongestData, .. BoundaryLengths.All.Reverse(), .. Enumerable.Range(3, 32)];
        foreach (var length in lengths)
        {
            var data = Counting(length);
            yield return space.Writing(address, [.. data.Skip(registerBytes)]);
            yield return space.Reading(address, data);
        }
    }

    static IEnumerable<Transfer> WriteAndRead(ScenarioSpace space, int address, byte value) =>
        [
            .. BasicTransfers.FirstSupported(
                space,
                space.Writing(address, value, value),
                space.Writing(address, value)
            ),
            .. BasicTransfers.FirstSupported(
                space,
                space.Reading(address, value, value),
                space.Reading(address, value)
            ),
        ];

    static Transfer WithRegister(Transfer transfer, byte register) =>
        transfer.ChangeMessage(0, message => message with { Data = message.Data.With(0, register) });

    /// <summary>
    /// Bytes that count up. They skip one when they wrap, so an index that wraps too gives wrong data.
    /// </summary>
    static ValueList<byte> Counting(int length) =>
        [.. Enumerable.Range(1, length).Select(count => (byte)(count + count / ByteValues))];
}
