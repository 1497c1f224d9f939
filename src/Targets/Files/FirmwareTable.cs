using System.Globalization;
using Tomlyn.Syntax;

namespace I2cConformance.Targets;

/// <summary>Reads the <c>[6502]</c> table.</summary>
internal static class FirmwareTable
{
    const int MemorySize = 0x10000;
    const byte ReturnOpcode = 0x60;

    static readonly string[] RoutineKeys =
    [
        "reset",
        "register_write",
        "register_read",
        "start",
        "restart",
        "write",
        "read",
        "read_last",
        "stop",
    ];
    static readonly string[] GivenWords =
    [
        "address",
        "write-address",
        "read-address",
        "register",
        "length",
        "buffer-low",
        "buffer-high",
        "value",
        "ack",
        "nack",
    ];
    static readonly string[] Registers = ["a", "x", "y", "carry"];

    /// <summary>Port B of a Commodore 64's second CIA, which is its user port.</summary>
    static readonly PortLayout UserPort = new(PortKind.Cia, 0xDD01, 0xDD03, Scl: 3, Sda: 2);

    public static string[] Keys =>
        ["binary", "source", "defines", "load", "cpu", "hz", "port", "buffer", "stubs", "convention", .. RoutineKeys];

    public static Firmware Read(TomlTable table, Paths paths)
    {
        var isConventional = table["convention"]?.Choice("i2c6502") == 0;
        var (start, code) = Code(table, paths, isConventional ? 0x2000 : null);
        var image = new byte[MemorySize];
        code.CopyTo(image, start);
        foreach (var stub in table.Items("stubs"))
            image[Address(stub)] = ReturnOpcode;

        var routines = isConventional ? JumpTable(start) : [];
        foreach (var (index, key) in RoutineKeys.Index().Where(entry => table[entry.Item] is not null))
            routines[(Routine)index] = [.. table.Tables(key).Select(Invocation)];
        var port = table.Table(
            "port",
            "{ kind = \"cia\", data = 0xDD01, direction = 0xDD03, scl = 3, sda = 2 }",
            "kind",
            "data",
            "direction",
            "scl",
            "sda"
        );
        return new(
            [.. image],
            routines,
            Port(port, isConventional)
                ?? throw table.Header.Error("[6502] needs 'port', or a convention that implies it.")
        )
        {
            // An NTSC Commodore 64 is the faster kind, so what passes on it passes on both.
            Hertz = table["hz"]?.Hertz(1e4, 1e8) ?? (isConventional ? 1_022_727 : 1e6),
            IsCmos = table["cpu"]?.Choice("6502", "65c02") == 1,
            Buffer = Buffer(table, start, code.Length),
            Supports = Supports(table, routines),
        };
    }

    static Dictionary<Routine, ValueList<Invocation>> JumpTable(int start)
    {
        var prepare = new Invocation(
            start + 6,
            [(Cell.X, Given.BufferLow, 0), (Cell.Y, Given.BufferHigh, 0), (Cell.A, Given.Length, 0)]
        );
        Invocation Access(int offset) =>
            new(start + offset, [(Cell.A, Given.Address, 0), (Cell.Y, Given.Register, 0), (Cell.Carry, null, 0)])
            {
                Success = Success.AZero,
            };
        return new()
        {
            [Routine.Reset] = [new(start, [])],
            [Routine.RegisterRead] = [prepare, Access(9)],
            [Routine.RegisterWrite] = [prepare, Access(12)],
        };
    }

    // A register routine does not say how it joins its two messages, so either way is allowed until the file says.
    static Capabilities Supports(TomlTable table, Dictionary<Routine, ValueList<Invocation>> routines)
    {
        var supports = new Capabilities
        {
            Status = routines.Values.Any(calls => calls.Any(call => call.Success != Success.Always)),
        };
        if (
            routines.ContainsKey(Routine.Start)
            && routines.ContainsKey(Routine.Write)
            && routines.ContainsKey(Routine.Stop)
        )
            return supports with { Read = routines.ContainsKey(Routine.Read) };
        var access = routines
            .Where(routine => routine.Key is Routine.RegisterRead or Routine.RegisterWrite)
            .SelectMany(routine => routine.Value)
            .ToList();
        if (access.Count == 0 || routines.Keys.Any(routine => routine >= Routine.Start))
            throw table.Header.Error(
                "[6502] needs a convention, or register_write and register_read, or else start, write, read and stop."
            );
        var hasBuffer = access.Exists(call => call.Arguments.Any(argument => argument.Given == Given.Length));
        return supports with
        {
            Read = routines.ContainsKey(Routine.RegisterRead),
            Write = routines.ContainsKey(Routine.RegisterWrite),
            RepeatedStart = false,
            MaxLength = hasBuffer ? Firmware.BufferLength : 1,
        };
    }

    static (int Start, byte[] Code) Code(TomlTable table, Paths paths, int? usualStart)
    {
        if (table["binary"] is null == table["source"] is null)
            throw table.Header.Error("[6502] needs either binary = \"driver.prg\" or source = \"driver.asm\".");
        var entry = table["binary"] ?? table["source"]!;
        var path = table["binary"] is null
            ? Assembled(entry, paths, [.. table.Items("defines").Select(define => define.Word)])
            : paths.File(entry);
        var bytes = TextFile.ReadBytes(path);
        var (start, code) =
            !Path.GetExtension(path).Equals(".prg", StringComparison.OrdinalIgnoreCase)
                ? (
                    table["load"] is { } load
                        ? Address(load)
                        : usualStart
                            ?? throw entry.Error("a file that is not a .prg needs its address, like load = 0x2000."),
                    bytes
                )
            : bytes is [var low, var high, .. var rest]
                ? (table["load"] is { } moved ? Address(moved) : low | high << 8, rest)
            : (0, []);
        return code.Length > 0 && start + code.Length <= MemorySize
            ? (start, code)
            : throw entry.Error(
                code.Length == 0
                    ? $"{path} holds no code."
                    : $"{Words.Count(code.Length, "byte")} at 0x{start:X4} do not fit in 64 KiB."
            );
    }

    // It takes a few milliseconds, and may include other files, so it is done every time.
    static string Assembled(TomlEntry source, Paths paths, string[] defines) =>
        Cache.Entry(Cache.Key([paths.File(source), .. defines]), "code.prg", afresh: true, make: draft =>
        {
            var result = Tool.TryRun(
                "64tass",
                [
                    "--quiet",
                    .. defines.SelectMany(define => new[] { "-D", define.Contains('=') ? define : $"{define}=1" }),
                    "-o",
                    draft,
                    paths.File(source),
                ],
                paths.Folder
            )
                ?? throw source.Error(
                    "64tass was not found. Install it (on Debian and Ubuntu: apt install 64tass), or name an assembled file as 'binary'."
                );
            if (!result.Succeeded)
                throw source.Error(
                    $"64tass cannot assemble it:\n{string.Join('\n', result.Errors.TrimEnd().Split('\n').Take(Tool.MostErrorLines))}"
                );
        });

    static PortLayout? Port(TomlTable? port, bool isConventional)
    {
        if (port is null)
            return isConventional ? UserPort : null;
        int Read(string key, int most, int usual) =>
            port[key] is null && isConventional ? usual : port.Required(key).Number(0, most);
        var layout = new PortLayout(
            (PortKind)(port["kind"]?.Choice("cia", "via-a", "via-b") ?? 0),
            Read("data", 0xFFFF, UserPort.Data),
            Read("direction", 0xFFFF, UserPort.Direction),
            Read("scl", 7, UserPort.Scl),
            Read("sda", 7, UserPort.Sda)
        );
        return layout.Scl != layout.Sda && layout.Data != layout.Direction
            ? layout
            : throw port.Header.Error(
                "the two lines need bits of their own, and the two registers addresses of their own."
            );
    }

    /// <summary>It begins in mid-page, so that a pointer's carry is tried too.</summary>
    static int Buffer(TomlTable table, int start, int length)
    {
        bool IsClear(int buffer) => buffer + Firmware.BufferLength < start || buffer > start + length;
        return table["buffer"] is not { } entry
            ? Array.Find([0x60F0, 0x08F0, 0xC0F0], IsClear) is > 0 and var free
                ? free
                : throw table.Header.Error("say where 256 bytes are free, like buffer = 0x6000.")
            : entry.Number(0x201, 0xFE00) is var chosen && IsClear(chosen)
                ? chosen
                : throw entry.Error("the buffer's 256 bytes would lie on the code.");
    }

    static Invocation Invocation(TomlTable call)
    {
        call.Allow(["at", .. Registers, "store", "ok", "result"], _ => null);
        var cells = Registers
            .Index()
            .Where(register => call[register.Item] is not null)
            .Select(register => ((Cell)(-1 - register.Index), call[register.Item]!))
            .Concat(call.Table("store")?.Entries.Select(entry => ((Cell)StoreAddress(entry), entry)) ?? []);
        return new(
            Address(call.Required("at")),
            [
                .. cells.Select(
                    ((Cell Cell, TomlEntry Entry) pair) =>
                        pair.Entry.Value is StringValueSyntax
                            ? (pair.Cell, (Given)pair.Entry.Choice(GivenWords), (byte)0)
                            : (pair.Cell, (Given?)null, (byte)pair.Entry.Number(0, 0xFF))
                ),
            ]
        )
        {
            Success = (Success)(call["ok"]?.Choice("always", "a-zero", "a-nonzero", "carry-clear", "carry-set") ?? 0),
            Result = call["result"] is not { } result
                ? null
                : (Cell)(result.Value is StringValueSyntax ? -1 - result.Choice(Registers[..3]) : Address(result)),
        };
    }

    static int Address(TomlEntry entry) => entry.Number(0, MemorySize - 1);

    static int StoreAddress(TomlEntry entry) =>
        entry.Key.StartsWith("0x", StringComparison.OrdinalIgnoreCase)
        && ushort.TryParse(
            entry.Key.AsSpan(2),
            NumberStyles.AllowHexSpecifier,
            CultureInfo.InvariantCulture,
            out var address
        )
            ? address
            : throw entry.Error($"'{Words.Excerpt(entry.Key)}' is not an address like 0xFB.");
}
