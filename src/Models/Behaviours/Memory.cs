namespace I2cConformance.Models;

/// <summary>One byte of a part's map. A bit that is in no mask always has its reset value.</summary>
/// <param name="Reset">Its value at power-up. A device uses it for the undefined bits too.</param>
/// <param name="Writable">The bits that keep what is written.</param>
/// <param name="Undefined">The bits that may be anything at power-up, and then stay as they are.</param>
/// <param name="Live">The bits that may be anything at any time.</param>
public readonly record struct Register(byte Reset = 0, byte Writable = 0, byte Undefined = 0, byte Live = 0)
{
    /// <summary>The data sheet says nothing of it.</summary>
    public static Register Reserved => new(Live: 0xFF);

    /// <summary>A byte of RAM.</summary>
    public static Register Ram(byte usual = 0) => new(usual, Writable: 0xFF, Undefined: 0xFF);
}

/// <summary>A model's bytes, and what is known of each. In an oracle, a bit that is not known is learnt when it is first read.</summary>
/// <param name="owner">The model.</param>
/// <param name="map">Describes the byte at each address.</param>
public sealed class Memory(DeviceModel owner, Func<int, Register> map)
{
    readonly Dictionary<int, Cell> cells = [];

    // A cell from an earlier age has been forgotten, so forgetting them all costs nothing.
    int age,
        ageOfReset;

    /// <summary>The value that a device has there, with no read on the bus.</summary>
    public byte this[int at]
    {
        get => At(at).Value;
        set => Set(at, value, 0xFF);
    }

    public bool Knows(int at, byte bits = 0xFF) => (At(at).Unknown & bits) == 0;

    /// <summary>For <see cref="DeviceModel.OnRead"/>.</summary>
    public byte Read(int at)
    {
        var cell = At(at);
        var value = owner.Any(cell.Value, (byte)(cell.Unknown | map(at).Live));
        owner.Open |= cell.Learnt;
        cells[at] = new(value, 0, (byte)(cell.Learnt | cell.Unknown), age);
        return value;
    }

    /// <summary>Sets the writable bits.</summary>
    public void Write(int at, byte value) => Set(at, value, map(at).Writable);

    /// <summary>Sets these bits, writable or not.</summary>
    public void Set(int at, byte value, byte bits)
    {
        var cell = At(at);
        cells[at] = new(
            (byte)(cell.Value & ~bits | value & bits),
            (byte)(cell.Unknown & ~bits),
            (byte)(cell.Learnt & ~bits),
            age
        );
    }

    /// <summary>These bits may now be anything, as far as they can change at all.</summary>
    public void Forget(int at, byte bits = 0xFF) =>
        cells[at] = At(at) with { Unknown = (byte)(At(at).Unknown | bits & Changeable(at)) };

    public void Forget() => age++;

    public void Reset()
    {
        cells.Clear();
        ageOfReset = age;
    }

    int Changeable(int at) => map(at).Writable | map(at).Undefined;

    Cell At(int at)
    {
        if (!cells.TryGetValue(at, out var cell))
            cell = new(map(at).Reset, map(at).Undefined, 0, ageOfReset);
        return cell.Age == age ? cell : cell with { Unknown = (byte)Changeable(at), Age = age };
    }

    readonly record struct Cell(byte Value, byte Unknown, byte Learnt, int Age);
}
