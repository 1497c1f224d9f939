namespace I2cConformance.Targets;

/// <summary>
/// Reads the <c>[6502]</c> table. <see cref="FirmwareCode"/> reads the keys that name the code, and
/// <see cref="RoutineTables"/> those that say how to call it.
/// </summary>
internal static class FirmwareTable
{
    const string PortExample = "{ kind = \"cia\", data = 0xDD01, direction = 0xDD03, scl = 3, sda = 2 }";
    const byte RtsOpcode = 0x60;
    const double DefaultHertz = 1e6;
    const int LastAddress = Cpu.MemorySize - 1;
    const int LastBit = 7;

    // A buffer and the guard byte on either side of it must stay clear of the stack and of the vectors.
    const int LowestBuffer = 0x0201;
    const int HighestBuffer = 0xFE00;

    /// <summary>Each begins late in a page, so that the carry into a pointer's high byte is tested too.</summary>
    static readonly int[] DefaultBuffers = [0x60F0, 0x08F0, 0xC0F0];

    static readonly string[] PortKeys = ["kind", "data", "direction", "scl", "sda"];

    static readonly (string Word, PortKind Meaning)[] PortKinds =
    [
        ("cia", PortKind.Cia),
        ("via-a", PortKind.ViaA),
        ("via-b", PortKind.ViaB),
    ];

    public static string[] Keys =>
        [.. FirmwareCode.Keys, "cpu", "hz", "port", "buffer", "stubs", "convention", .. RoutineTables.Keys];

    public static Firmware Read(TomlTable table, PathResolver paths, Role role)
    {
        if (role != Role.Master)
            throw table.Header.Error("6502 code can only be a master.");

        var convention = table["convention"]?.Choice(("i2c6502", FirmwareConvention.I2c6502));
        var code = FirmwareCode.Read(table, paths, convention?.LoadAddress);
        var image = ReadImage(table, code);
        var routines = RoutineTables.Read(table, convention?.RoutinesAt(code.Start) ?? []);
        return new(image, routines, ReadPort(table, convention?.Port))
        {
            Hertz = table["hz"]?.Hertz(least: 1e4, most: 1e8) ?? convention?.Hertz ?? DefaultHertz,
            IsCmos = table["cpu"]?.Choice(("6502", false), ("65c02", true)) ?? false,
            Buffer = ReadBuffer(table, code),
            Supports = RoutineTables.Supports(table, routines),
        };
    }

    public static int ReadAddress(TomlEntry entry) => entry.Number(0, LastAddress);

    /// <summary>
    /// Memory with the code in it. Each stub is an RTS that stands in for a missing routine, such as one in ROM.
    /// </summary>
    static ValueList<byte> ReadImage(TomlTable table, FirmwareCode code)
    {
        var image = new byte[Cpu.MemorySize];
        code.Bytes.CopyTo(image, code.Start);
        foreach (var stub in table.Items("stubs"))
            image[ReadAddress(stub)] = RtsOpcode;
        return [.. image];
    }

    static PortLayout ReadPort(TomlTable table, PortLayout? defaults)
    {
        if (table.InlineTable("port", PortExample, PortKeys) is not { } port)
            return defaults ?? throw table.Header.Error("[6502] needs 'port', or a convention that implies it.");

        var layout = new PortLayout(
            port["kind"]?.Choice(PortKinds) ?? PortKind.Cia,
            Data: ReadNumber(port, "data", LastAddress, defaults?.Data),
            Direction: ReadNumber(port, "direction", LastAddress, defaults?.Direction),
            Scl: ReadNumber(port, "scl", LastBit, defaults?.Scl),
            Sda: ReadNumber(port, "sda", LastBit, defaults?.Sda)
        );
        if (layout.Scl != layout.Sda && layout.Data != layout.Direction)
            return layout;
        throw port.Header.Error("the two lines need bits of their own, and the two registers addresses of their own.");
    }

    /// <summary>The key is required unless there is a default.</summary>
    static int ReadNumber(TomlTable table, string key, int most, int? byDefault) =>
        !table.Has(key) && byDefault is { } value ? value : table.Required(key).Number(0, most);

    static int ReadBuffer(TomlTable table, FirmwareCode code)
    {
        if (table["buffer"] is { } entry)
        {
            var chosen = entry.Number(LowestBuffer, HighestBuffer);
            return IsClearOf(code, chosen)
                ? chosen
                : throw entry.Error("the buffer's 256 bytes would lie on the code.");
        }
        foreach (var buffer in DefaultBuffers)
        {
            if (IsClearOf(code, buffer))
                return buffer;
        }
        throw table.Header.Error("say where 256 bytes are free, like buffer = 0x6000.");
    }

    static bool IsClearOf(FirmwareCode code, int buffer) =>
        buffer + Firmware.BufferLength < code.Start || buffer > code.End;
}
