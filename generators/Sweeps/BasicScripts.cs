namespace I2cConformance.Generators;

/// <summary>The small, undisturbed scripts that a slave's sweep is built from.</summary>
internal static class BasicScripts
{
    /// <summary>Probes, reads and writes, alone, in pairs and around void messages. The simplest come first.</summary>
    public static IEnumerable<Script> Of(ScriptSpace space)
    {
        var probe = space.Probe;
        var read = Operation.Read(space.Address);
        var roundTrip = RoundTrip(space);
        var voidMessage = Transaction.Of();
        return
        [
            Script.Of(probe),
            Script.Of(read),
            Script.Of(Operation.Write(space.Address, 0)),
            Script.Of(Operation.Read(space.Address, length: 2)),
            .. EveryPair(probe, read).SelectMany(joined => new[] { joined.Split(), joined }),
            roundTrip,
            roundTrip.Split(),
            Script.Of([.. roundTrip.Operations]),
            Script.Of([.. Enumerable.Repeat(probe, 20)]),
            Script.Of(voidMessage, Transaction.Of(probe)),
            Script.Of(Transaction.Of(probe), voidMessage, voidMessage, Transaction.Of(read)),
        ];
    }

    /// <summary>A write of two bytes and its read-back, which shows whether the slave is working.</summary>
    public static Script RoundTrip(ScriptSpace space) => space.RoundTrip(space.UsualPointer, MixedBytes(2));

    /// <summary>A round trip with another transaction between its write and its read.</summary>
    public static Script Interrupted(Script roundTrip, Transaction between) =>
        Script.Of(roundTrip.Transactions[0], between, roundTrip.Transactions[1]);

    /// <summary>The transactions of several scripts, one script after another.</summary>
    public static Script InSequence(params Script[] scripts) =>
        new([.. scripts.SelectMany(script => script.Transactions)]);

    /// <summary>Bytes that differ from their neighbours in many bits. Another seed gives other bytes.</summary>
    public static ValueList<byte> MixedBytes(int length, int seed = 0) =>
        [.. Enumerable.Range(seed, length).Select(index => (byte)(0x5A + 0x4B * index))];

    static IEnumerable<Script> EveryPair(params Operation[] operations) =>
        from first in operations
        from second in operations
        select Script.Of(first, second);
}
