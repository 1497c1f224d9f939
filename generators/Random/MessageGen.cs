using FsCheck;
using FsCheck.Fluent;

namespace I2cConformance.Generators;

/// <summary>Random undisturbed messages, of the lengths that a master supports.</summary>
internal sealed class MessageGen(ScenarioSpace space)
{
    const int LongestTiny = 3;

    const int LongestShort = 10;

    readonly Gen<byte[]> shortWriteData = Data(space, Direction.Write, mayBeLong: false);
    readonly Gen<byte[]> anyWriteData = Data(space, Direction.Write, mayBeLong: true);
    readonly Gen<byte[]> shortReadData = Data(space, Direction.Read, mayBeLong: false);
    readonly Gen<byte[]> anyReadData = Data(space, Direction.Read, mayBeLong: true);

    public Gen<Message> Writes(Gen<int> addresses, bool mayBeLong) =>
        Messages(addresses, Direction.Write, mayBeLong ? anyWriteData : shortWriteData);

    public Gen<Message> Reads(Gen<int> addresses, bool mayBeLong) =>
        Messages(addresses, Direction.Read, mayBeLong ? anyReadData : shortReadData);

    static Gen<Message> Messages(Gen<int> addresses, Direction direction, Gen<byte[]> data) =>
        addresses.Zip(data, (address, bytes) => new Message(address, direction, new(bytes)));

    static Gen<byte[]> Data(ScenarioSpace space, Direction direction, bool mayBeLong) =>
        DataGen.Data(Lengths(space, direction, mayBeLong));

    static Gen<int> Lengths(ScenarioSpace space, Direction direction, bool mayBeLong)
    {
        var least = LeastLength(space.Supports, direction);
        var most = Math.Max(least, space.LongestData);
        var shortLengths = Gen.Frequency(
            (8, Gen.Choose(least, Math.Min(most, LongestTiny))),
            (1, Gen.Choose(least, Math.Min(most, LongestShort)))
        );
        return mayBeLong ? Gen.OneOf(shortLengths, DataGen.Lengths(least, most)) : shortLengths;
    }

    /// <summary>A register master always moves a byte of data, and its write has the register before that.</summary>
    static int LeastLength(Capabilities supports, Direction direction) =>
        direction switch
        {
            Direction.Write when supports.RegistersOnly => 2,
            Direction.Read when supports.RegistersOnly => 1,
            Direction.Write when supports.EmptyWrite => 0,
            Direction.Read when supports.EmptyRead => 0,
            _ => 1,
        };
}
