namespace I2cConformance.Models;

/// <summary>
/// A model's bytes, and what is known of each. In an oracle, a bit that is not known is learnt when it is first read.
/// </summary>
/// <param name="owner">The model that the bytes belong to.</param>
/// <param name="map">Describes the byte at each address.</param>
public sealed class Memory(DeviceModel owner, Func<int, Register> map)
{
    /// <summary>The bytes that have been touched since the last reset. The others are as the map has them.</summary>
    readonly Dictionary<int, Cell> cells = [];

    /// <summary>A cell from an earlier generation counts as forgotten, so forgetting all of them is one step.</summary>
    int generation;

    int generationOfReset;

    /// <summary>The value that a device has at an address. Getting or setting it is not an event on the bus.</summary>
    public byte this[int at]
    {
        get => CellAt(at).Value;
        set => Set(at, value, bits: 0xFF);
    }

    /// <summary>Whether an oracle can be sure of these bits.</summary>
    public bool Knows(int at, byte bits = 0xFF) => (CellAt(at).Unknown & bits) == 0;

    /// <summary>
    /// The byte for <see cref="DeviceModel.OnRead"/> to give. The bits that are live or not known are left open.
    /// </summary>
    public byte Read(int at)
    {
        var cell = CellAt(at);
        var value = owner.Any(cell.Value, open: (byte)(cell.Unknown | map(at).Live));
        owner.OpenBits |= cell.Learnt;
        cells[at] = new Cell(value, Unknown: 0, Learnt: (byte)(cell.Learnt | cell.Unknown), generation);
        return value;
    }

    /// <summary>Sets the writable bits, as a write on the bus does.</summary>
    public void Write(int at, byte value) => Set(at, value, map(at).Writable);

    /// <summary>Sets these bits, writable or not.</summary>
    public void Set(int at, byte value, byte bits)
    {
        var cell = CellAt(at);
        cells[at] = cell with
        {
            Value = (byte)((cell.Value & ~bits) | (value & bits)),
            Unknown = (byte)(cell.Unknown & ~bits),
            Learnt = (byte)(cell.Learnt & ~bits),
        };
    }

    /// <summary>From here on these bits may be anything, as far as they can change at all.</summary>
    public void Forget(int at, byte bits = 0xFF)
    {
        var cell = CellAt(at);
        cells[at] = cell with { Unknown = (byte)(cell.Unknown | (bits & ChangeableBits(at))) };
    }

    /// <summary>From here on every byte may be anything, as far as it can change at all.</summary>
    public void Forget() => generation++;

    /// <summary>Puts every byte back in its power-up state.</summary>
    public void Reset()
    {
        cells.Clear();
        generationOfReset = generation;
    }

    byte ChangeableBits(int at)
    {
        var register = map(at);
        return (byte)(register.Writable | register.Undefined);
    }

    /// <summary>The cell as it stands in the present generation.</summary>
    Cell CellAt(int at)
    {
        if (!cells.TryGetValue(at, out var cell))
        {
            var register = map(at);
            cell = new Cell(register.Reset, Unknown: register.Undefined, Learnt: 0, generationOfReset);
        }

        if (cell.Generation == generation)
            return cell;
        return cell with { Unknown = ChangeableBits(at), Generation = generation };
    }

    /// <summary>One byte, and what is known of it.</summary>
    /// <param name="Value">What a device has there.</param>
    /// <param name="Unknown">The bits that a slave under test may have otherwise.</param>
    /// <param name="Learnt">The bits that are known only because that slave sent them in an earlier read.</param>
    /// <param name="Generation">When all this was last true.</param>
    readonly record struct Cell(byte Value, byte Unknown, byte Learnt, int Generation);
}
