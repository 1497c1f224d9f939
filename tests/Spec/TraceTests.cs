namespace I2cConformance.Tests;

/// <summary>The samples of a trace, and the drives in each sample.</summary>
internal static class TraceTests
{
    const int Devices = 8;

    public static IEnumerable<Test> All() =>
        [
            Case("each device has its own drive of each line, and the lines are their wired AND", DrivesAreSeparate),
            Case("a sample is in force from its own instant", SampleIsInForce),
        ];

    static void DrivesAreSeparate()
    {
        for (var device = 0; device < Devices; device++)
        {
            foreach (var level in Enum.GetValues<Level>())
            {
                OnlyThisDriveIsSet(device, Line.Scl, level);
                OnlyThisDriveIsSet(device, Line.Sda, level);
            }
        }
    }

    static void OnlyThisDriveIsSet(int device, Line line, Level level)
    {
        // The last level must replace both of those before it.
        var drives = new Drives()
            .With(device, line, Level.High)
            .With(device, line, Level.Low)
            .With(device, line, level);
        var lowMask = (byte)(level == Level.Low ? 1 << device : 0);
        var highMask = (byte)(level == Level.High ? 1 << device : 0);
        Equal(drives, line == Line.Scl ? new(lowMask, 0, highMask, 0) : new(0, lowMask, 0, highMask));

        var otherLine = line == Line.Scl ? Line.Sda : Line.Scl;
        var otherDevice = (device + 1) % Devices;
        Equal(drives.Of(device, line), level);
        Equal(drives.Of(device, otherLine), Level.Released);
        Equal(drives.Of(otherDevice, line), Level.Released);

        Equal(drives.IsHigh(line), level != Level.Low);
        Holds(drives.IsHigh(otherLine));
        Equal(drives.Scl && drives.Sda, level != Level.Low);
    }

    static void SampleIsInForce()
    {
        var everyTenNanoseconds = Enumerable.Range(0, 5).Select(index => new Sample(Time.Ns(10 * index), default));
        var trace = new Trace(
            [new("a", Role.Slave), new("b", Role.Master), new("c", Role.Slave)],
            [.. everyTenNanoseconds],
            Time.Ns(50)
        );
        for (var nanoseconds = 0; nanoseconds < 60; nanoseconds++)
            Equal(trace.IndexAt(Time.Ns(nanoseconds)), Math.Min(nanoseconds / 10, 4));

        Equal<int>(trace.MaskOf(Role.Slave), 0b101);
        Equal<int>(trace.MaskOf(Role.Master), 0b010);
        Equal<int>(trace.MaskOf(Role.Rival), 0);
    }
}
