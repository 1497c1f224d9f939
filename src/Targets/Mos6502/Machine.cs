namespace I2cConformance.Targets;

/// <summary>A 6502 with RAM and one parallel port, two of whose pins are the bus.</summary>
internal sealed class Machine : Cpu
{
    /// <summary>No routine can return here but to its caller, since the vectors lie here.</summary>
    const int Caller = 0xFFFF;

    /// <summary>Instructions between two looks from the supervisor's side, if none of them touches the port.</summary>
    const int Stride = 8;

    /// <summary>In the limits on a hang and on a default run, by what it costs to simulate.</summary>
    const int CallsPerInstruction = 4;

    readonly Firmware firmware;
    readonly PortLayout port;
    readonly Pins pins;
    readonly int others;
    byte latch,
        direction,
        ownersLatch,
        ownersDirection,
        outside;
    (Time Time, long Cycles) began;
    ushort instruction;

    public Machine(Firmware firmware, Pins pins)
        : base(firmware.Image.AsSpan().ToArray(), firmware.IsCmos)
    {
        (this.firmware, port, this.pins) = (firmware, firmware.Port, pins);
        others = 0xFF & ~(1 << port.Scl | 1 << port.Sda);
        Share(0);
    }

    /// <summary>
    /// The owner of the port's other pins sets them, before a transfer. Each is in turn a high output, a low output and
    /// an input, so any change to it can show. An input's pin is the opposite of its latch.
    /// </summary>
    public void Share(int seed)
    {
        (ownersDirection, ownersLatch) = ((byte)(0xDB6DB >> seed % 3 & others), (byte)(0x49249 >> seed % 3 & others));
        (direction, latch, outside, pins.PortChange) = (
            (byte)(direction & ~others | ownersDirection),
            (byte)(latch & ~others | ownersLatch),
            (byte)~ownersLatch,
            ""
        );
    }

    /// <exception cref="TargetEndedException">It ran into something that is not code.</exception>
    public void Run(int routine)
    {
        (began, S, this[DecimalMode]) = ((pins.Bus.Now, Cycles), 0xFF, false);
        for (Call(routine, Caller); Pc != Caller; KeepUp())
        for (var count = 0; count < Stride && Pc != Caller; count++)
        {
            pins.Charge(CallsPerInstruction);
            var (last, code) = (instruction, Memory[instruction = Pc]);
            if (code == 0 || !Step())
                throw new TargetEndedException(
                    new Ending.Crashed(
                        $"opcode at {Pc}",
                        $"ran {(code == 0 ? "BRK" : $"the undocumented opcode ${code:X2}")} at ${Pc:X4}"
                            + (last == 0 ? "" : $", coming from ${last:X4}")
                    )
                );
        }
    }

    protected override byte Load(int address)
    {
        if (address != port.Data)
            return address == port.Direction ? direction : base.Load(address);
        KeepUp();
        var levels =
            latch & direction & others
            | outside & ~direction & others
            | Bit(Line.Scl, port.Scl)
            | Bit(Line.Sda, port.Sda);
        return (byte)(port.Kind == PortKind.ViaB ? latch & direction | levels & ~direction : levels);

        int Bit(Line line, int bit) => pins.Bus.IsSeenHigh(line) ? 1 << bit : 0;
    }

    protected override void Store(int address, byte value)
    {
        if (address != port.Data && address != port.Direction)
        {
            base.Store(address, value);
            return;
        }
        KeepUp();
        (latch, direction) = address == port.Data ? (value, direction) : (latch, value);

        // If one store moves both lines, SDA does so while SCL is low.
        if (LevelOf(port.Scl) == Level.Low)
            pins.Bus.Drive(pins.Device, Line.Scl, Level.Low);
        pins.Bus.Drive(pins.Device, Line.Sda, LevelOf(port.Sda));
        pins.Bus.Drive(pins.Device, Line.Scl, LevelOf(port.Scl));

        // An input's latch cannot be read back, so no code can keep it, and it drives nothing.
        if (
            pins.PortChange is ""
            && (((direction ^ ownersDirection) | (latch ^ ownersLatch) & direction) & others) is not 0 and var changed
            && int.TrailingZeroCount(changed) is var bit
        )
            pins.PortChange =
                $"changed bit {bit} of the port from {Name(ownersDirection, ownersLatch, bit)} to {Name(direction, latch, bit)}, at ${instruction:X4}";
    }

    static string Name(int direction, int latch, int bit) =>
        (direction >> bit & 1) == 0 ? "an input"
        : (latch >> bit & 1) == 0 ? "a low output"
        : "a high output";

    Level LevelOf(int bit) =>
        (direction >> bit & 1) == 0 ? Level.Released
        : (latch >> bit & 1) == 0 ? Level.Low
        : Level.High;

    /// <summary>Brings simulated time up to the present cycle.</summary>
    void KeepUp() =>
        pins.Delay(
            began.Time
                + Time.Ns((long)Math.Ceiling((Cycles - began.Cycles) * 1e9 / firmware.Hertz))
                - pins.Bus.Now
                - pins.Cost
        );
}
