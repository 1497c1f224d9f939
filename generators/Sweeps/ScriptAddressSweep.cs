namespace I2cConformance.Generators;

/// <summary>The families of a slave's sweep that try which addresses it answers.</summary>
internal static class ScriptAddressSweep
{
    /// <summary>The START byte and a High-speed master code, which both look like reads on the wire.</summary>
    static readonly Operation[] Preambles = [Operation.Read(0x00), Operation.Read(0x04)];

    /// <summary>Every address, first with nobody else on the bus and then with another slave answering.</summary>
    public static IEnumerable<Script> Addresses(ScriptSpace space) =>
        [
            .. Enumerable.Range(0, KnownAddresses.Highest + 1).Select(address => WriteAndRead(space, address)),
            .. Preambles.Select(preamble => Script.Of(preamble, space.Probe)),
            .. space.OtherAddresses.Select(address => DataThatLooksLikeOwnAddress(space, address)),
            .. space.OtherAddresses.Take(1).Select(address => WriteToSamePlace(space, address)),
        ];

    /// <summary>Each special transaction alone, and between a write and a read-back that it must not affect.</summary>
    public static IEnumerable<Script> Specials(ScriptSpace space)
    {
        foreach (var special in SpecialTransactions.Of(space))
        {
            yield return Script.Of(special);
            yield return BasicScripts.Interrupted(BasicScripts.RoundTrip(space), special);
        }
    }

    static Script WriteAndRead(ScriptSpace space, int address) =>
        Script.Of(Operation.Write(address), Operation.Read(address), space.Probe).Split();

    /// <summary>The two low bits of the other slave's address pick the direction, and whether a STOP follows.</summary>
    static Script DataThatLooksLikeOwnAddress(ScriptSpace space, int otherAddress)
    {
        var direction = (otherAddress & 1) == 0 ? Direction.Write : Direction.Read;
        var endsWithStop = (otherAddress & 2) != 0;
        ValueList<byte> data = [KnownAddresses.WriteByte(space.Address), KnownAddresses.ReadByte(space.Address), 0xFF];
        var script = Script.Of(new Operation(otherAddress, direction, data) { IsForAnother = true }, space.Probe);
        return endsWithStop ? script.Split() : script;
    }

    /// <summary>What is written to another slave must not land in this one.</summary>
    static Script WriteToSamePlace(ScriptSpace space, int otherAddress)
    {
        var write = space.Writing(space.UsualPointer, BasicScripts.MixedBytes(2, seed: 7));
        var toAnother = write with { Address = otherAddress, IsForAnother = true };
        return BasicScripts.Interrupted(BasicScripts.RoundTrip(space), Transaction.Of(toAnother));
    }
}
