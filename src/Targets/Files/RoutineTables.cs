using System.Globalization;

namespace I2cConformance.Targets;

/// <summary>
/// Reads the keys of a <c>[6502]</c> table that say how to call each routine, such as
/// <c>write = { at = 0x2015, a = "value", ok = "carry-clear" }</c>.
/// </summary>
internal static class RoutineTables
{
    static readonly (string Key, Routine Routine)[] RoutineKeys =
    [
        ("reset", Routine.Reset),
        ("register_write", Routine.RegisterWrite),
        ("register_read", Routine.RegisterRead),
        ("start", Routine.Start),
        ("restart", Routine.Restart),
        ("write", Routine.Write),
        ("read", Routine.Read),
        ("read_last", Routine.ReadLast),
        ("stop", Routine.Stop),
    ];

    static readonly (string Word, RoutineInput Meaning)[] Inputs =
    [
        ("address", RoutineInput.Address),
        ("write-address", RoutineInput.WriteAddress),
        ("read-address", RoutineInput.ReadAddress),
        ("register", RoutineInput.Register),
        ("length", RoutineInput.Length),
        ("buffer-low", RoutineInput.BufferLow),
        ("buffer-high", RoutineInput.BufferHigh),
        ("value", RoutineInput.Value),
        ("ack", RoutineInput.Acknowledge),
        ("nack", RoutineInput.NotAcknowledge),
    ];

    static readonly (string Word, SuccessSign Meaning)[] SuccessSigns =
    [
        ("always", SuccessSign.None),
        ("a-zero", SuccessSign.AZero),
        ("a-nonzero", SuccessSign.ANonzero),
        ("carry-clear", SuccessSign.CarryClear),
        ("carry-set", SuccessSign.CarrySet),
    ];

    static readonly (string Word, CpuLocation Meaning)[] Registers =
    [
        ("a", new CpuLocation.A()),
        ("x", new CpuLocation.X()),
        ("y", new CpuLocation.Y()),
    ];

    static readonly (string Word, CpuLocation Meaning)[] RegistersAndCarry =
    [
        .. Registers,
        ("carry", new CpuLocation.Carry()),
    ];

    static readonly string[] CallKeys = ["at", "a", "x", "y", "carry", "store", "ok", "result"];

    public static IEnumerable<string> Keys => RoutineKeys.Select(named => named.Key);

    /// <summary>The routines that the table describes, and those of a convention that it does not replace.</summary>
    public static Dictionary<Routine, ValueList<SubroutineCall>> Read(
        TomlTable table,
        Dictionary<Routine, ValueList<SubroutineCall>> defaults
    )
    {
        var routines = defaults.ToDictionary();
        foreach (var (key, routine) in RoutineKeys)
        {
            if (table.Has(key))
                routines[routine] = [.. table.Tables(key).Select(ReadCall)];
        }
        return routines;
    }

    /// <summary>What a master with these routines can be asked to do.</summary>
    /// <exception cref="InputException">They make neither a byte-level nor a register-level master.</exception>
    public static Capabilities Supports(TomlTable table, Dictionary<Routine, ValueList<SubroutineCall>> routines)
    {
        var allCalls = routines.Values.SelectMany(calls => calls);
        var supports = new Capabilities { Status = allCalls.Any(call => call.Success != SuccessSign.None) };
        Routine[] neededAtByteLevel = [Routine.Start, Routine.Write, Routine.Stop];
        if (neededAtByteLevel.All(routines.ContainsKey))
            return supports with { Read = routines.ContainsKey(Routine.Read) };

        var registerCalls = routines.Keys.Where(IsRegisterLevel).SelectMany(routine => routines[routine]).ToList();
        if (registerCalls.Count == 0 || routines.Keys.Any(IsByteLevel))
        {
            throw table.Header.Error(
                "[6502] needs a convention, or register_write and register_read, or else start, write, read and stop."
            );
        }
        return supports with
        {
            Read = routines.ContainsKey(Routine.RegisterRead),
            Write = routines.ContainsKey(Routine.RegisterWrite),
            MaxLength = registerCalls.Exists(TakesLength) ? Firmware.BufferLength : 1,

            // A register read may join its two messages with STOP and START, unless [supports] says otherwise.
            RepeatedStart = false,
        };
    }

    static bool IsRegisterLevel(Routine routine) => routine is Routine.RegisterRead or Routine.RegisterWrite;

    static bool IsByteLevel(Routine routine) => routine != Routine.Reset && !IsRegisterLevel(routine);

    static bool TakesLength(SubroutineCall call) =>
        call.Arguments.Any(argument => argument is CallArgument.Variable { Input: RoutineInput.Length });

    static SubroutineCall ReadCall(TomlTable call)
    {
        call.RefuseUnknownKeys(CallKeys);
        var stores = call.EntriesOf("store");
        var at = FirmwareTable.ReadAddress(call.Required("at"));
        return new(at, [.. ReadRegisterArguments(call), .. stores.Select(ReadStore)])
        {
            Success = call["ok"]?.Choice(SuccessSigns) ?? SuccessSign.None,
            Result = call["result"] is { } result ? ReadResult(result) : null,
        };
    }

    static IEnumerable<CallArgument> ReadRegisterArguments(TomlTable call)
    {
        foreach (var (key, location) in RegistersAndCarry)
        {
            if (call[key] is { } entry)
                yield return ReadArgument(entry, location);
        }
    }

    /// <summary>A store is an argument in memory. Its key is the address.</summary>
    static CallArgument ReadStore(TomlEntry entry)
    {
        if (ParseHexAddress(entry.Key) is not { } address)
            throw entry.Error($"'{Words.Excerpt(entry.Key)}' is not an address like 0xFB.");
        return ReadArgument(entry, new CpuLocation.Memory(address));
    }

    static CallArgument ReadArgument(TomlEntry entry, CpuLocation location) =>
        entry.IsText
            ? new CallArgument.Variable(location, entry.Choice(Inputs))
            : new CallArgument.Constant(location, (byte)entry.Number(0, byte.MaxValue));

    static CpuLocation ReadResult(TomlEntry entry) =>
        entry.IsText ? entry.Choice(Registers) : new CpuLocation.Memory(FirmwareTable.ReadAddress(entry));

    static ushort? ParseHexAddress(string text)
    {
        if (!text.StartsWith("0x", StringComparison.OrdinalIgnoreCase))
            return null;
        var digits = text["0x".Length..];
        return ushort.TryParse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var address)
            ? address
            : null;
    }
}
