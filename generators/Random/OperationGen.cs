using FsCheck;
using FsCheck.Fluent;

namespace I2cConformance.Generators;

/// <summary>Random undisturbed operations, for the slave and for others on its bus.</summary>
internal sealed class OperationGen(ScriptSpace space)
{
    readonly Gen<int> ownAddresses = Gen.Elements([.. space.OwnAddresses]);

    /// <summary>Places in the slave: its landmarks, their surroundings, and anywhere.</summary>
    public Gen<int> Pointers { get; } = PointersAround([.. space.Habits.Landmarks]);

    /// <summary>What is written after a pointer. It is mostly a few bytes.</summary>
    public Gen<byte[]> Payloads { get; } = DataGen.Data(PayloadLengths(space));

    public Gen<Operation> Operations()
    {
        List<(int Weight, Gen<Operation>)> choices =
        [
            (2, ownAddresses.Select(address => Operation.Write(address))),
            (3, Reads()),
            (2, Pointers.Select(pointer => space.Writing(pointer))),
            (3, WritesAtPointers()),
            (1, WritesOfAnyBytes()),
            (3, ForOtherSlaves()),
            (1, ToAnyAddress()),
        ];
        if (space.Habits.Commands.Count > 0)
            choices.Add((4, Gen.Elements([.. space.Habits.Commands])));
        return Gen.Frequency(choices);
    }

    static Gen<int> PointersAround(int[] landmarks)
    {
        var atLandmarks = Gen.Elements(landmarks);
        var nearLandmarks = from landmark in atLandmarks from offset in Gen.Choose(-3, 3) select landmark + offset;
        return Gen.Frequency((3, atLandmarks), (2, nearLandmarks), (2, Gen.Choose(0, ushort.MaxValue)));
    }

    static Gen<int> PayloadLengths(ScriptSpace space) =>
        Gen.Frequency((88, Gen.Choose(1, 3)), (10, Gen.Choose(4, 20)), (2, DataGen.Lengths(1, space.LongestData)));

    Gen<Operation> Reads() =>
        from address in ownAddresses
        from length in Gen.Choose(1, 4)
        select Operation.Read(address, length);

    Gen<Operation> WritesAtPointers() =>
        from address in ownAddresses
        from pointer in Pointers
        from data in Payloads
        select space.Writing(pointer, [.. data]) with
        {
            Address = address,
        };

    Gen<Operation> WritesOfAnyBytes() =>
        from data in DataGen.Data(Gen.Choose(1, 4))
        select Operation.Write(space.Address, [.. data]);

    /// <summary>
    /// Half of them go to a neighbouring address, and half have data that looks like the slave's address.
    /// </summary>
    Gen<Operation> ForOtherSlaves()
    {
        var own = space.Address;
        var neighbours = space.OtherAddresses.Where(address => int.PopCount(address ^ own) == 1);
        var addresses = Gen.OneOf(AnyOf(space.OtherAddresses), AnyOf(neighbours));
        var lookAlikes = Gen.Elements<byte>(
            KnownAddresses.WriteByte(own),
            KnownAddresses.ReadByte(own),
            (byte)own,
            0x00,
            0xFF
        );
        var lengths = Gen.Choose(1, 3);
        var payloads = Gen.OneOf(lookAlikes.ArraysOf(lengths), DataGen.Data(lengths));
        return from address in addresses
            from isRead in Chance.Half
            from data in payloads
            select new Operation(address, isRead ? Direction.Read : Direction.Write, [.. data]) { IsForAnother = true };

        // If there is no such address, the slave's own stands in. Fitting the script drops that operation.
        Gen<int> AnyOf(IEnumerable<int> others) => Gen.Elements([.. others.DefaultIfEmpty(own)]);
    }

    /// <summary>Probes that no other slave answers. At least half go to a reserved address.</summary>
    static Gen<Operation> ToAnyAddress()
    {
        var reserved = Gen.OneOf(
            Gen.Choose(0, KnownAddresses.LowestOrdinary - 1),
            Gen.Choose(KnownAddresses.HighestOrdinary + 1, KnownAddresses.Highest)
        );
        return from address in Gen.OneOf(Gen.Choose(0, KnownAddresses.Highest), reserved)
            from isRead in Chance.Half
            select isRead ? Operation.Read(address) : Operation.Write(address);
    }
}
