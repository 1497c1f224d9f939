namespace I2cConformance.Targets;

/// <summary>
/// An 8-bit port, two of whose pins are the bus. The other six belong to some other program, and the firmware must
/// leave them as that program set them.
/// </summary>
internal sealed class ParallelPort(PortLayout layout, Pins pins)
{
    // Together these make the pins in turn a high output, a low output and an input, so that any change can show.
    const int DirectionPattern = 0b011_011_011_011;
    const int LatchPattern = 0b001_001_001_001;
    const int PatternPeriod = 3;

    /// <summary>The mask of the six pins that are not the bus.</summary>
    readonly int otherPins = 0xFF & ~((1 << layout.Scl) | (1 << layout.Sda));

    Registers current;

    /// <summary>How the other program left its pins.</summary>
    Registers expected;

    public byte ReadDirection() => current.Direction;

    public byte ReadData()
    {
        var outputs = current.Latch & current.Direction;

        // From outside, each of the other inputs is held at the opposite of its latch, so a mix-up of the two shows.
        var inputs = ~expected.Latch & ~current.Direction;
        var levels = ((outputs | inputs) & otherPins) | BusBit(Line.Scl, layout.Scl) | BusBit(Line.Sda, layout.Sda);
        return (byte)(layout.Kind == PortKind.ViaB ? outputs | (levels & ~current.Direction) : levels);
    }

    /// <summary>Stores to the data register or the direction register.</summary>
    /// <param name="address">The register's address.</param>
    /// <param name="value">Its new value.</param>
    /// <param name="instructionAt">The address of the instruction, which is named if it changes another pin.</param>
    public void Write(int address, byte value, ushort instructionAt)
    {
        current = address == layout.Data ? current with { Latch = value } : current with { Direction = value };
        DriveBus();
        if (pins.PortChange is "")
            NoteChangeToOtherPins(instructionAt);
    }

    /// <summary>Lets the other program set its pins, before a transfer. The seed decides which pin gets what.</summary>
    public void SetOtherPins(int seed)
    {
        var shift = seed % PatternPeriod;
        expected = new(
            Direction: (byte)((DirectionPattern >> shift) & otherPins),
            Latch: (byte)((LatchPattern >> shift) & otherPins)
        );
        current = new(
            Direction: (byte)((current.Direction & ~otherPins) | expected.Direction),
            Latch: (byte)((current.Latch & ~otherPins) | expected.Latch)
        );
        pins.PortChange = "";
    }

    int BusBit(Line line, int bit) => pins.Bus.IsSeenHigh(line) ? 1 << bit : 0;

    void DriveBus()
    {
        // If one store moves both lines, SDA moves while SCL is low.
        var scl = current.LevelOf(layout.Scl);
        if (scl == Level.Low)
            pins.Bus.Drive(pins.Device, Line.Scl, Level.Low);
        pins.Bus.Drive(pins.Device, Line.Sda, current.LevelOf(layout.Sda));
        pins.Bus.Drive(pins.Device, Line.Scl, scl);
    }

    void NoteChangeToOtherPins(ushort instructionAt)
    {
        // An input's latch does not count. It cannot be read back, so no code can keep it, and it drives nothing.
        var turned = current.Direction ^ expected.Direction;
        var flippedOutputs = (current.Latch ^ expected.Latch) & current.Direction;
        var changed = (turned | flippedOutputs) & otherPins;
        if (changed == 0)
            return;

        var bit = int.TrailingZeroCount(changed);
        var before = Describe(expected.LevelOf(bit));
        var after = Describe(current.LevelOf(bit));
        pins.PortChange = $"changed bit {bit} of the port from {before} to {after}, at ${instructionAt:X4}";
    }

    static string Describe(Level level) =>
        level switch
        {
            Level.Released => "an input",
            Level.Low => "a low output",
            _ => "a high output",
        };

    /// <summary>The port's two registers. The latch is what was last stored to the data register.</summary>
    readonly record struct Registers(byte Direction, byte Latch)
    {
        public Level LevelOf(int bit)
        {
            var mask = 1 << bit;
            if ((Direction & mask) == 0)
                return Level.Released;
            return (Latch & mask) == 0 ? Level.Low : Level.High;
        }
    }
}
