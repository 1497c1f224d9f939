namespace I2cConformance.Generators;

/// <summary>
/// A master's transfers to addresses that the standard reserves. The sweep and random cases share them.
/// </summary>
internal static class SpecialTransfers
{
    /// <summary>The general calls and the device ID read, if the master claims them.</summary>
    public static IEnumerable<Transfer> Of(ScenarioSpace space)
    {
        if (space.Supports.GeneralCall)
        {
            yield return GeneralCall(GeneralCallCommands.Reset);
            yield return GeneralCall(GeneralCallCommands.TakeAddress);

            // In a hardware general call, the master sends its own address and then data.
            yield return GeneralCall(KnownAddresses.ReadByte(KnownAddresses.LowestOrdinary), 0x5A);
        }
        if (space.Supports.DeviceId)
        {
            var whichSlave = Message.Write(KnownAddresses.DeviceId, KnownAddresses.WriteByte(0x50));
            yield return Transfer.Of(whichSlave, Message.Read(KnownAddresses.DeviceId, 0x00, 0x51, 0x08));
        }
    }

    /// <summary>The transfer with every message sent to a 10-bit address.</summary>
    public static Transfer AsTenBit(Transfer transfer, int address) =>
        transfer with
        {
            Messages = [.. transfer.Messages.SelectMany(message => AsTenBit(message, address))],
        };

    /// <summary>The low byte of the address is written, so a read takes two messages (UM10204 3.1.11).</summary>
    static Message[] AsTenBit(Message message, int address)
    {
        var prefix = FirstByte.PrefixOf(address);
        var lowByte = (byte)address;
        if (message.Direction == Direction.Write)
            return [message with { Address = prefix, Data = [lowByte, .. message.Data] }];
        return [Message.Write(prefix, lowByte), message.Nacked(index: null) with { Address = prefix }];
    }

    static Transfer GeneralCall(params ValueList<byte> data) =>
        Transfer.Of(Message.Write(KnownAddresses.GeneralCall, data));
}
