using static I2cConformance.Models.Ds3231Clock;

namespace I2cConformance.Models;

/// <summary>
/// The DS3231 real-time clock. Time is read from a snapshot, taken at each START and when the pointer wraps.
/// </summary>
/// <param name="address">A real part is always at 0x68.</param>
public sealed class Ds3231(int address = 0x68) : RegisterDevice(address)
{
    // The registers that follow those of the clock, by the data sheet's names.
    const int Alarm1Seconds = 0x07;
    const int Alarm1Minutes = 0x08;
    const int Alarm2Minutes = 0x0B;
    const int Control = 0x0E;
    const int Status = 0x0F;
    const int TempMsb = 0x11;
    const int TempLsb = 0x12;
    const int LastRegister = TempLsb;

    // In each alarm register, A1Mx or A2Mx leaves it out of the match. In the last, DY/DT chooses the day or the date.
    const byte AlarmMaskBit = 0x80;
    const byte DyDtBit = 0x40;

    // In Control.
    const byte Conv = 0x20;
    const byte Intcn = 0x04;
    const byte A2ie = 0x02;
    const byte A1ie = 0x01;

    // In Status.
    const byte Osf = 0x80;
    const byte En32kHz = 0x08;
    const byte Bsy = 0x04;
    const byte A2f = 0x02;
    const byte A1f = 0x01;

    /// <summary>The bits of the temperature's low byte that count quarters of a degree.</summary>
    const byte QuarterBits = 0xC0;

    // A real part may tick a little early or late. An oracle knows a register only where all three clocks agree.
    readonly Ds3231Clock clock = new(offset: Time.Zero);
    readonly Ds3231Clock earlyClock = new(offset: Time.Ms(-50));
    readonly Ds3231Clock lateClock = new(offset: Time.Ms(50));

    readonly SnapshotByte[] snapshot = new SnapshotByte[RegisterCount];

    /// <summary>The time and date as of its last bus event. The part counts from 2000 to 2199.</summary>
    public DateTime DateTime
    {
        get => clock.DateTime;
        set => clock.DateTime = value;
    }

    /// <summary>The temperature that it measures. It is read in steps of a quarter of a degree.</summary>
    public double Celsius { get; set; } = 25;

    /// <inheritdoc/>
    public override Habits Habits =>
        new()
        {
            Landmarks = [Seconds, Year, Alarm1Seconds, Control, Status, LastRegister],
            Commands =
            [
                // An ordinary time.
                Operation.Write(Address, Seconds, 0x30, 0x15, 0x12, 0x03, 0x17, 0x06, 0x25),
                // The last second of a century.
                Operation.Write(Address, Seconds, 0x59, 0x59, 0x23, 0x07, 0x31, 0x12, 0x99),
                // The last second of 28 February: in a leap year in 12-hour mode, and in a common year.
                Operation.Write(Address, Seconds, 0x59, 0x59, 0x71, 0x03, 0x28, 0x02, 0x24),
                Operation.Write(Address, Seconds, 0x59, 0x59, 0x23, 0x05, 0x28, 0x02, 0x25),
                // The last second before noon, in 12-hour mode.
                Operation.Write(Address, Seconds, 0x59, 0x59, 0x51, 0x01, 0x30, 0x04, 0x25),
            ],
        };

    int QuarterDegrees => (int)Math.Round(Math.Clamp(Celsius, -128, 127.75) * 4);

    /// <inheritdoc/>
    protected internal override void OnStart() => TakeSnapshot();

    /// <summary>That the pointer survives a STOP is not confirmed, so it is left open.</summary>
    protected internal override void OnStop() => IsCursorKnown = false;

    /// <inheritdoc/>
    protected internal override void Forget()
    {
        base.Forget();
        clock.Forget();
        earlyClock.Forget();
        lateClock.Forget();
    }

    /// <inheritdoc/>
    protected internal override bool OnWrite(int index, byte value)
    {
        var isAcked = base.OnWrite(index, value);
        var pointsPastEnd = index == 0 && value > LastRegister;
        if (isAcked && pointsPastEnd)
            return Either(usual: true);
        return isAcked;
    }

    /// <inheritdoc/>
    protected override Register Map(int at) =>
        at switch
        {
            Control => new(0x1C, Writable: 0xFF & ~Conv, Undefined: Intcn | A2ie | A1ie, Live: Conv),
            Status => new(Osf | En32kHz, Writable: Osf | En32kHz, Live: Bsy | A2f | A1f),
            < TempMsb => Register.Ram(),
            _ => Register.Reserved,
        };

    /// <inheritdoc/>
    protected override void Point(int at)
    {
        Cursor = at;
        IsCursorKnown = at <= LastRegister;
    }

    /// <inheritdoc/>
    protected override void Advance()
    {
        Cursor = Cursor == LastRegister ? Seconds : (Cursor + 1) & 0xFF;
        if (Cursor == Seconds)
            TakeSnapshot();
    }

    /// <inheritdoc/>
    protected override void Store(int at, byte value)
    {
        RunClocks();
        if (at <= Year)
            StoreTime(at, value);
        else if (at == Status)
            StoreStatus(value);
        else
            Registers.Write(at, value);
    }

    /// <inheritdoc/>
    protected override byte Load(int at) =>
        at switch
        {
            <= Year => Any(snapshot[at].Value, snapshot[at].OpenBits),
            TempMsb => Any((byte)(QuarterDegrees >> 2)),
            TempLsb => Any((byte)(QuarterDegrees << 6), open: QuarterBits),
            _ => Registers.Read(at),
        };

    void StoreTime(int at, byte value)
    {
        clock.Write(at, value, Now);
        earlyClock.Write(at, value, Now);
        lateClock.Write(at, value, Now);
    }

    void StoreStatus(byte value)
    {
        var clearedFlags = ~value & (Osf | A2f | A1f);
        Registers.Set(Status, value, bits: (byte)(En32kHz | clearedFlags));

        // That a flag can only be cleared is not confirmed, so writing a 1 to OSF leaves it open.
        Registers.Forget(Status, bits: (byte)(value & Osf));
    }

    void RunClocks()
    {
        clock.RunTo(Now, afterEachTick: SetAlarmFlags);
        earlyClock.RunTo(Now);
        lateClock.RunTo(Now);
    }

    void TakeSnapshot()
    {
        RunClocks();
        for (var at = Seconds; at <= Year; at++)
        {
            var isKnown = IsConfirmedBy(earlyClock, at) && IsConfirmedBy(lateClock, at);
            snapshot[at] = new SnapshotByte(clock[at], OpenBits: isKnown ? (byte)0 : UsedBits[at]);
        }
    }

    bool IsConfirmedBy(Ds3231Clock other, int at) => other.Knows(at) && other[at] == clock[at];

    /// <summary>Alarm 2 has no register for seconds, and rings at the start of a minute.</summary>
    void SetAlarmFlags()
    {
        if (AlarmMatches(Alarm1Seconds, clock[Seconds]) && AlarmMatchesFromMinutes(Alarm1Minutes))
            Registers.Set(Status, A1f, bits: A1f);
        if (clock[Seconds] == 0 && AlarmMatchesFromMinutes(Alarm2Minutes))
            Registers.Set(Status, A2f, bits: A2f);
    }

    bool AlarmMatchesFromMinutes(int alarmMinutes)
    {
        var alarmHours = alarmMinutes + 1;
        var alarmDayDate = alarmMinutes + 2;
        var isToday = AlarmMatches(alarmDayDate, DyDtBit | clock[Day]) || AlarmMatches(alarmDayDate, clock[Date]);
        return isToday && AlarmMatches(alarmHours, clock[Hours]) && AlarmMatches(alarmMinutes, clock[Minutes]);
    }

    bool AlarmMatches(int at, int value) => (Registers[at] & AlarmMaskBit) != 0 || Registers[at] == value;

    /// <summary>One register of the snapshot, with the bits of it that an oracle cannot be sure of.</summary>
    readonly record struct SnapshotByte(byte Value, byte OpenBits);
}
