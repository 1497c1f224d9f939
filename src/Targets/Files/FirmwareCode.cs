namespace I2cConformance.Targets;

/// <summary>The machine code that a <c>[6502]</c> table names, and the address at which it is loaded.</summary>
internal sealed record FirmwareCode(int Start, byte[] Bytes)
{
    public static readonly string[] Keys = ["binary", "source", "defines", "load"];

    /// <summary>The address after the last byte.</summary>
    public int End => Start + Bytes.Length;

    /// <param name="table">The <c>[6502]</c> table.</param>
    /// <param name="paths">Finds the file.</param>
    /// <param name="defaultStart">Where a bare binary is loaded if the table does not say.</param>
    public static FirmwareCode Read(TomlTable table, PathResolver paths, int? defaultStart)
    {
        if (table.Has("binary") == table.Has("source"))
            throw table.Header.Error("[6502] needs either binary = \"driver.prg\" or source = \"driver.asm\".");
        var entry = table.FirstOf("binary", "source")!;
        var path = table.Has("binary") ? paths.FindFile(entry) : Assemble(entry, paths, table.Texts("defines"));

        var bytes = TextFile.ReadBytes(path);
        var isPrg = Path.GetExtension(path).Equals(".prg", StringComparison.OrdinalIgnoreCase);
        var code = isPrg ? OfPrg(bytes, table) : OfBareBinary(bytes, table, entry, defaultStart);
        if (code.Bytes.Length == 0)
            throw entry.Error($"{path} holds no code.");
        if (code.End > Cpu.MemorySize)
            throw entry.Error($"{Words.Count(code.Bytes.Length, "byte")} at 0x{code.Start:X4} do not fit in 64 KiB.");
        return code;
    }

    /// <summary>A Commodore .prg file begins with its load address, low byte first.</summary>
    static FirmwareCode OfPrg(byte[] file, TomlTable table)
    {
        if (file is not [var low, var high, .. var bytes])
            return new(Start: 0, Bytes: []);
        var ownStart = low | (high << 8);
        return new(ReadLoadAddress(table) ?? ownStart, bytes);
    }

    static FirmwareCode OfBareBinary(byte[] file, TomlTable table, TomlEntry entry, int? defaultStart)
    {
        if ((ReadLoadAddress(table) ?? defaultStart) is { } start)
            return new(start, file);
        throw entry.Error("a file that is not a .prg needs its address, like load = 0x2000.");
    }

    static int? ReadLoadAddress(TomlTable table) => table["load"] is { } load ? FirmwareTable.ReadAddress(load) : null;

    /// <summary>
    /// Gives the path of a .prg file. It is made afresh every time, because the source may include files that the cache
    /// does not know of, and assembling takes only milliseconds.
    /// </summary>
    static string Assemble(TomlEntry source, PathResolver paths, ValueList<string> defines)
    {
        var key = BuildCache.Key([paths.FindFile(source), .. defines]);
        return BuildCache.GetOrMake(
            key,
            "code.prg",
            output => RunAssembler(source, paths, defines, output),
            afresh: true
        );
    }

    static void RunAssembler(TomlEntry source, PathResolver paths, ValueList<string> defines, string output)
    {
        string[] arguments = ["--quiet", .. defines.SelectMany(DefineOption), "-o", output, paths.FindFile(source)];
        var result = Tool.TryRun("64tass", arguments, paths.Folder);
        if (result is null)
        {
            throw source.Error(
                "64tass was not found. Install it (on Debian and Ubuntu: apt install 64tass), "
                    + "or name an assembled file as 'binary'."
            );
        }
        if (!result.Succeeded)
        {
            var firstErrors = result.Errors.TrimEnd().Split('\n').Take(Tool.MostErrorLines);
            throw source.Error($"64tass cannot assemble it:\n{string.Join('\n', firstErrors)}");
        }
    }

    /// <summary>A name with no value is defined as 1, as a C compiler would have it.</summary>
    static string[] DefineOption(string define) => ["-D", define.Contains('=') ? define : $"{define}=1"];
}
