namespace I2cConformance.Models;

/// <summary>
/// Puts the reference master together from its layers: <see cref="OpenDrainPins"/>, <see cref="Signalling"/>,
/// <see cref="ByteMaster"/> and the suite's message loop. Each <c>With</c> method builds it with one layer replaced,
/// which is how a fault is seeded.
/// </summary>
internal static class ReferenceMaster
{
    /// <summary>The whole master, with every optional feature that the bench claims.</summary>
    public static MasterDriver Conforming(Bench bench) => MasterDriver.Of(pins => BytesWithFeatures(pins, bench));

    /// <summary>A master that has only register writes and register reads.</summary>
    public static MasterDriver RegistersOnly(Bench bench) =>
        MasterDriver.Of(pins => new RegisterMaster(PlainBytes(pins, bench)));

    /// <summary>A master that has no optional feature, whatever the bench claims.</summary>
    public static MasterDriver WithoutFeatures(Bench bench) =>
        MasterDriver.Of(pins => new ByteMessageLoop(PlainBytes(pins, bench)));

    public static Func<Bench, MasterDriver> WithPins(Func<Pins, OpenDrainPins> create) =>
        bench => MasterDriver.Of(pins => PlainBytes(create(pins), bench));

    public static Func<Bench, MasterDriver> WithTiming(Func<MasterTiming, MasterTiming> change) =>
        WithSignalling((pins, timing) => new Signalling(pins, change(timing)));

    public static Func<Bench, MasterDriver> WithSignalling(Func<OpenDrainPins, MasterTiming, Signalling> create) =>
        bench =>
            MasterDriver.Of(pins => new ByteMaster(create(new OpenDrainPins(pins), MasterTiming.For(bench.Limits))));

    public static Func<Bench, MasterDriver> WithBytes(Func<Signalling, ByteMaster> create) =>
        bench => MasterDriver.Of(pins => create(PlainSignalling(new OpenDrainPins(pins), bench)));

    public static Func<Bench, MasterDriver> WithFeatures(Func<Signalling, Bench, FeatureMaster> create) =>
        WithMessages(
            (pins, bench) => new ByteMessageLoop(create(PlainSignalling(new OpenDrainPins(pins), bench), bench))
        );

    public static Func<Bench, MasterDriver> WithMessages(Func<Pins, Bench, IMessageMaster> create) =>
        bench => MasterDriver.Of(pins => create(pins, bench));

    /// <summary>The three lower layers, with no optional feature.</summary>
    public static ByteMaster PlainBytes(Pins pins, Bench bench) => PlainBytes(new OpenDrainPins(pins), bench);

    /// <inheritdoc cref="PlainBytes(Pins, Bench)"/>
    public static ByteMaster PlainBytes(OpenDrainPins pins, Bench bench) => new(PlainSignalling(pins, bench));

    /// <summary>The three lower layers, with every optional feature that the bench claims.</summary>
    public static FeatureMaster BytesWithFeatures(Pins pins, Bench bench)
    {
        var openDrain = new OpenDrainPins(pins);
        var timing = TimingWithRise(bench);
        var signals = bench.Supports.MultiMaster
            ? new MultiMasterSignalling(openDrain, timing)
            : new Signalling(openDrain, timing);
        return new FeatureMaster(signals, bench);
    }

    static Signalling PlainSignalling(OpenDrainPins pins, Bench bench) => new(pins, MasterTiming.For(bench.Limits));

    /// <summary>
    /// An input may read high as early as 30 % of the supply, while the standard counts from 70 %. So each time that
    /// follows a rise allows for the rest of that rise.
    /// </summary>
    static MasterTiming TimingWithRise(Bench bench)
    {
        var timing = MasterTiming.For(bench.Limits);
        var slowestRise = bench.Supports.SlowEdges ? bench.Limits.Rise : Time.Zero;
        var rise = bench.Supports.RiseTime ?? slowestRise;
        return timing with
        {
            High = timing.High + rise,
            StartSetup = timing.StartSetup + rise,
            StopSetup = timing.StopSetup + rise,
            BusFree = timing.BusFree + rise * 2,
        };
    }
}
