namespace I2cConformance.Models;

/// <summary>The slaves that come with the suite, in the order in which they are listed.</summary>
internal static class BuiltInSlaves
{
    public static ValueList<BuiltInSlave> All { get; } =
    [
        new("reference-slave", "A conforming slave at 0x50, with 256 registers.", ReferenceSlave.Conforming),
        new(
            "avr312-slave",
            "An AVR USI with the AVR312 handler, which counts the START's own fall of SCL as a bit edge.",
            Usi(StartHandler.DoesNotWait)
        ),
        new("avr312-fixed-slave", "The same with the corrected handler.", Usi(StartHandler.TestsScl)),
        new(
            "usi-sda-test-slave",
            "The same with a handler that takes the first address bit for a STOP.",
            Usi(StartHandler.TestsSda)
        ),
        .. SeededSlaves.All,
        .. Catalogue.Parts.Select(part => new BuiltInSlave(part.Name, part.Description, HeldToItself(part))),
    ];

    /// <summary>An AVR that has the reference slave's registers behind its USI.</summary>
    static Func<ModelSettings, ConfiguredSlave> Usi(StartHandler startHandler) =>
        settings =>
        {
            var avr = Avr.Of(settings);
            var behaviour = ReferenceSlave.BehaviourOf(settings);

            BusDevice Create(SlavePort port) =>
                new UsiSlave(port, avr, startHandler, new ModelDevice(behaviour.Create(), port.Bus));

            return new ConfiguredSlave(SlaveDriver.Of((port, _) => Create(port)), behaviour, IsUnfiltered: true);
        };

    /// <summary>A part's model as a device, with another copy of that model as its oracle.</summary>
    static Func<ModelSettings, ConfiguredSlave> HeldToItself(CatalogueEntry part) =>
        settings =>
        {
            DeviceModel Create() => part.Create(settings);

            var driver = SlaveDriver.Of(ReferenceSlave.AsDevice(settings, Create));
            return new ConfiguredSlave(driver, new Behaviour(part.Name, Create));
        };
}
