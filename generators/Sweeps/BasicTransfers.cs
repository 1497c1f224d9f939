namespace I2cConformance.Generators;

/// <summary>The small, undisturbed transfers that a master's sweep is built from.</summary>
internal static class BasicTransfers
{
    /// <summary>
    /// Writes and reads of up to three bytes, alone and joined in every order. The simplest come first, so a family
    /// that cannot afford them all takes the first few.
    /// </summary>
    public static IEnumerable<Transfer> Of(ScenarioSpace space)
    {
        var lowest = space.Addresses[0];
        var highest = space.Addresses[^1];
        return Supported(
            space,
            space.Writing(lowest),
            space.Writing(lowest, 0x00),
            space.Reading(lowest, 0x00),
            space.Reading(lowest),
            space.Writing(highest, 0xFF),
            space.Reading(highest, 0xFF),
            space.Writing(lowest, 0xAA, 0x55),
            space.Reading(lowest, 0x55, 0xAA),
            space.Reading(highest, 0xAA, 0xD5, 0x80),
            space.Writing(highest, 0x01, 0x80, 0xFE),
            Transfer.Of(Message.Write(lowest), Message.Write(lowest)),
            Transfer.Of(Message.Write(lowest, 0xA5), Message.Read(lowest, 0x5A)),
            Transfer.Of(Message.Read(lowest, 0x01), Message.Write(highest, 0x80)),
            Transfer.Of(Message.Read(highest, 0xFE), Message.Read(lowest, 0x7F)),
            Transfer.Of(Message.Write(highest, 0x01), Message.Write(highest, 0x02)),
            Transfer.Of(
                Message.Write(lowest, 0x01, 0x02),
                Message.Read(lowest, 0x03, 0x04),
                Message.Write(highest, 0x05)
            )
        );
    }

    /// <summary>Those of some transfers that the master supports.</summary>
    public static IEnumerable<Transfer> Supported(ScenarioSpace space, params Transfer[] transfers) =>
        transfers.Where(transfer => space.Supports.Allows(space.Fit(Scenario.Of(transfer))));

    /// <summary>The first of some alternatives that the master supports, or nothing if it supports none.</summary>
    public static IEnumerable<Transfer> FirstSupported(ScenarioSpace space, params Transfer[] alternatives) =>
        Supported(space, alternatives).Take(1);
}
