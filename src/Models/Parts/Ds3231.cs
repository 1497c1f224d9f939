namespace I2cConformance.Models;

/// <summary>The DS3231 real-time clock. Time is read from a snapshot, taken at each START and when the pointer wraps.</summary>
public sealed class Ds3231(int address = 0x68) : RegisterDevice(address)
{
    const int Alarm1 = 0x07,
        Alarm2 = 0x0B,
        Control = 0x0E,
        Status = 0x0F,
        Degrees = 0x11,
        Last = 0x12;

    // A real part may tick a little early or late. An oracle knows a register only where all three clocks agree.
    readonly Calendar[] clocks = [new(Time.Zero), new(Time.Ms(-50)), new(Time.Ms(50))];
    readonly (byte Value, bool IsKnown)[] snapshot = new (byte, bool)[Calendar.Length];

    /// <summary>As of its last bus event. The part counts from 2000 to 2199.</summary>
    public DateTime DateTime
    {
        get => clocks[0].DateTime;
        set => clocks[0].DateTime = value;
    }

    /// <summary>It is read in steps of a quarter of a degree.</summary>
    public double Celsius { get; set; } = 25;

    public override Habits Habits =>
        new()
        {
            Landmarks = [0x00, 0x06, Alarm1, Control, Status, Last],
            Commands =
            [
                Operation.Write(Address, 0x00, 0x30, 0x15, 0x12, 0x03, 0x17, 0x06, 0x25),
                Operation.Write(Address, 0x00, 0x59, 0x59, 0x23, 0x07, 0x31, 0x12, 0x99),
                Operation.Write(Address, 0x00, 0x59, 0x59, 0x71, 0x03, 0x28, 0x02, 0x24),
                Operation.Write(Address, 0x00, 0x59, 0x59, 0x23, 0x05, 0x28, 0x02, 0x25),
                Operation.Write(Address, 0x00, 0x59, 0x59, 0x51, 0x01, 0x30, 0x04, 0x25),
            ],
        };

    protected internal override void OnStart() => TakeSnapshot();

    // That the pointer survives a STOP is not confirmed.
    protected internal override void OnStop() => IsCursorKnown = false;

    protected internal override void Forget()
    {
        base.Forget();
        Array.ForEach(clocks, clock => clock.Forget());
    }

    protected internal override bool OnWrite(int index, byte value) =>
        base.OnWrite(index, value) && (index > 0 || value <= Last || Either(true));

    protected override Register Map(int at) =>
        at switch
        {
            Control => new(0x1C, Writable: 0xDF, Undefined: 0x07, Live: 0x20),
            Status => new(0x88, Writable: 0x88, Live: 0x07),
            < Degrees => Register.Ram(),
            _ => Register.Reserved,
        };

    protected override void Point(int at) => (Cursor, IsCursorKnown) = (at, at <= Last);

    protected override void Advance()
    {
        Cursor = Cursor == Last ? 0 : (Cursor + 1) & 0xFF;
        if (Cursor == 0)
            TakeSnapshot();
    }

    protected override void Store(int at, byte value)
    {
        Run();
        if (at < Calendar.Length)
            Array.ForEach(clocks, clock => clock.Set(at, value, Now));
        else if (at != Status)
            Registers.Write(at, value);
        else
        {
            // That a flag can only be cleared is not confirmed.
            Registers.Set(Status, value, (byte)(0x08 | ~value & 0x83));
            Registers.Forget(Status, (byte)(value & 0x80));
        }
    }

    protected override byte Load(int at) =>
        at switch
        {
            < Calendar.Length => Any(snapshot[at].Value, snapshot[at].IsKnown ? (byte)0 : Calendar.Bits[at]),
            Degrees => Any((byte)(Quarters() >> 2)),
            Last => Any((byte)(Quarters() << 6), 0xC0),
            _ => Registers.Read(at),
        };

    int Quarters() => (int)Math.Round(Math.Clamp(Celsius, -128, 127.75) * 4);

    void Run()
    {
        clocks[0].RunTo(Now, RingAlarms);
        clocks[1].RunTo(Now);
        clocks[2].RunTo(Now);
    }

    void TakeSnapshot()
    {
        Run();
        for (var at = 0; at < Calendar.Length; at++)
            snapshot[at] = (
                clocks[0][at],
                clocks[1].Knows(at)
                    && clocks[2].Knows(at)
                    && clocks[1][at] == clocks[0][at]
                    && clocks[2][at] == clocks[0][at]
            );
    }

    // Bit 7 of an alarm register leaves it out of the match. Bit 6 of the last chooses the day of the week over the date.
    void RingAlarms()
    {
        var clock = clocks[0];
        bool Matches(int at, int value) => Registers[at] >= 0x80 || Registers[at] == value;
        bool FromMinutes(int at) =>
            Matches(at, clock[1])
            && Matches(at + 1, clock[2])
            && (Matches(at + 2, 0x40 | clock[3]) || Matches(at + 2, clock[4]));
        Registers.Set(
            Status,
            0xFF,
            (byte)(
                (Matches(Alarm1, clock[0]) && FromMinutes(Alarm1 + 1) ? 1 : 0)
                | (clock[0] == 0 && FromMinutes(Alarm2) ? 2 : 0)
            )
        );
    }
}
