namespace I2cConformance.Models;

/// <summary>A slave, set up.</summary>
internal sealed record SlaveKit(SlaveDriver Driver, Behaviour Behaviour)
{
    /// <summary>Its hardware has no spike filter, and does not claim one.</summary>
    public bool IsUnfiltered { get; init; }
}

/// <summary>A slave that comes with the suite.</summary>
internal sealed record BuiltInSlave(string Name, string Description, Func<Settings, SlaveKit> SetUp)
{
    /// <inheritdoc cref="BuiltInMaster.Claim"/>
    public string? Claim { get; init; }
}

/// <summary>The reference slave, the AVR USI, slaves with a fault that real ones have had, and the parts.</summary>
internal static class BuiltInSlaves
{
    public static ValueList<BuiltInSlave> All { get; } =
    [
        Engine("reference-slave", "A conforming slave at 0x50, with 256 registers.", (port, limits, logic) =>
            new(port, limits, logic)
        ),
        Usi(
            "avr312-slave",
            "An AVR USI with the AVR312 handler, which counts the START's own fall of SCL as a bit edge.",
            StartHandler.DoesNotWait
        ),
        Usi("avr312-fixed-slave", "The same with the corrected handler.", StartHandler.TestsScl),
        Usi(
            "usi-sda-test-slave",
            "The same with a handler that takes the first address bit for a STOP.",
            StartHandler.TestsSda
        ),
        Engine("restart-as-stop-slave", "Takes a repeated START for a STOP.", (port, limits, logic) =>
            new TakesRestartForStop(port, limits, logic)
        ),
        Engine("missed-start-slave", "Misses a START in the acknowledge slot of a read.", (port, limits, logic) =>
            new MissesStartInAcknowledge(port, limits, logic)
        ),
        Engine("late-ack-sample-slave", "Samples the master's ACK as SCL falls.", (port, limits, logic) =>
            new SamplesAckAtFall(port, limits, logic)
        ),
        Faulty("full-buffer-slave", "Acknowledges bytes that its 16-byte buffer drops.", address => new DropsPastBuffer(
            address
        )),
        Faulty("loose-address-slave", "Does not compare one bit of its address.", address => new IgnoresAnAddressBit(
            address
        )),
        Engine(
            "eavesdropping-slave",
            "Answers another slave's data if it looks like its address.",
            (port, limits, logic) => new TakesDataForAddress(port, limits, logic)
        ),
        Engine("ignored-nack-slave", "Goes on sending after the master's NACK.", (port, limits, logic) =>
            new SendsPastNack(port, limits, logic)
        ),
        Engine(
            "no-hold-slave",
            "Takes SDA moving within a slow fall of SCL for a START or STOP.",
            (port, limits, logic) => new(port, limits, logic, hold: Time.Ns(100))
        ),
        Engine(
            "unfiltered-slave",
            "Takes a spike of 20 ns for an edge. It shows in the Fast modes.",
            (port, limits, logic) => new(port, limits, logic, filter: Time.Ns(20))
        ),
        Faulty("master-code-slave", "Acknowledges a High-speed master code.", address => new AlsoAnswers(
            address,
            0x04
        )),
        Faulty(
            "reserved-address-slave",
            "Answers at 0x03 too, which is kept for future use.",
            address => new AlsoAnswers(address, 0x03)
        ),
        Special(
            "ten_bit",
            "loose-ten-bit-slave",
            "Does not compare the low byte of its 10-bit address.",
            (inner, settings) => new IgnoresLowAddressByte(inner, settings.Supports, settings.TenBitAddress)
        ),
        Special(
            "device_id",
            "short-id-slave",
            "Does not begin its device ID again after the third byte.",
            (inner, settings) => new DoesNotRepeatId(inner, settings.Supports, settings.TenBitAddress)
        ),
        Special(
            "general_call",
            "no-general-call-slave",
            "Claims the general call, but does not answer it.",
            (inner, _) => inner
        ),
        Special("smbus", "no-timeout-slave", "Keeps SDA low however long SCL is, on SMBus.", (inner, _) => inner),
        Special("smbus", "hasty-timeout-slave", "Gives up on a low clock after 10 ms, on SMBus.", (inner, settings) =>
            new TimesOutEarly(inner, settings.Supports)
        ),
        Special(
            "pec",
            "partial-pec-slave",
            "Leaves the address of a read out of its packet error code.",
            (inner, settings) => new LeavesReadAddressOut(inner, settings.Supports.PecAfter)
        ),
        .. Catalogue.Parts.Select(part => new BuiltInSlave(part.Name, part.Description, settings =>
            new(
                SlaveDriver.Of(Stretching(settings, () => part.Create(settings))),
                new(part.Name, () => part.Create(settings))
            )
        )),
    ];

    static Func<DeviceModel> Stretching(Settings settings, Func<DeviceModel> create)
    {
        var stretch = settings.Duration("stretch") ?? Time.Zero;
        return () =>
        {
            var model = create();
            model.Stretch = stretch;
            return WrappedModel.With(model, settings.Supports, settings.TenBitAddress);
        };
    }

    static Behaviour Registers(Settings settings) => Behaviour.Registers(settings.Address(0x50));

    static BuiltInSlave Engine(string name, string description, Func<Port, Limits, ISlaveLogic, SlaveEngine> engine) =>
        new(name, description, settings =>
        {
            var model = Stretching(settings, () => new RegisterFile(settings.Address(0x50)));
            return new(
                SlaveDriver.Of((port, limits) => engine(port, limits, new ModelLogic(model(), port.Bus))),
                Registers(settings)
            );
        });

    static BuiltInSlave Faulty(string name, string description, Func<int, DeviceModel> model) =>
        new(name, description, settings =>
            new(SlaveDriver.Of(Stretching(settings, () => model(settings.Address(0x50)))), Registers(settings))
        );

    static BuiltInSlave Special(
        string claim,
        string name,
        string description,
        Func<DeviceModel, Settings, DeviceModel> model
    ) =>
        new(name, description, settings =>
            new(SlaveDriver.Of(() => model(new RegisterFile(settings.Address(0x50)), settings)), Registers(settings))
        )
        {
            Claim = claim,
        };

    static BuiltInSlave Usi(string name, string description, StartHandler handler) => new(name, description, settings =>
        {
            var usual = new Avr();
            var avr = new Avr(
                settings.Hertz("cpu") ?? usual.Hertz,
                settings.Number("latency", 4, 10_000) ?? usual.Latency,
                settings.Choice("overflow_hold", "at-once", "at-fall") == 0
            );
            var behaviour = Registers(settings);
            return new(
                SlaveDriver.Of(
                    (port, _) => new UsiSlave(port, avr, handler, new ModelLogic(behaviour.Create(), port.Bus))
                ),
                behaviour
            )
            {
                IsUnfiltered = true,
            };
        });
}
