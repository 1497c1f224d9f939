namespace I2cConformance.Engine;

/// <summary>What a report says of a slave under test.</summary>
/// <param name="Behaviour">The name of the behaviour that it was held to.</param>
/// <param name="Address">Its own address.</param>
/// <param name="IsTenBit">The address has 10 bits.</param>
internal sealed record SlaveIdentity(string Behaviour, int Address, bool IsTenBit)
{
    public static SlaveIdentity Of(Behaviour behaviour) =>
        behaviour.TenBitAddress is { } address
            ? new(behaviour.Name, address, IsTenBit: true)
            : new(behaviour.Name, behaviour.Address, IsTenBit: false);
}
