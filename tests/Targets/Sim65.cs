using System.Globalization;

namespace I2cConformance.Tests;

/// <summary>Runs a 6502 program in cc65's simulator, and in our own core in the same way.</summary>
internal static class Sim65
{
    /// <summary>Where a program begins. All the memory below it is compared.</summary>
    public const int Origin = 0x0800;

    /// <summary>The zero-page address of the pointer to sim65's stack of arguments.</summary>
    const byte ArgumentPointer = 0xFE;

    /// <summary>That stack holds two words: the address to write from, and the file descriptor.</summary>
    const int Arguments = 0xF000;

    const int ArgumentsLength = 4;

    /// <summary>A call to this address is sim65's <c>write</c>.</summary>
    const int WriteHook = 0xFFF7;

    /// <summary>
    /// The end of every program: it writes the memory below the origin to standard output, and exits.
    /// </summary>
    static readonly byte[] Epilogue = Random6502Program.Bytes(
        "A2 FF 9A", // LDX #$FF; TXS
        "A9 00 85 FE A9 F0 85 FF", // Point to the arguments at $F000.
        "A9 00 A2 08 20 F7 FF", // Call write, with the length $0800 in A and X.
        "A9 00 4C F9 FF" // Call exit, with 0 in A.
    );

    /// <summary>Ends the program that stops at an address, so that its result can be seen.</summary>
    public static void AddEpilogue(byte[] memory, int end)
    {
        const byte standardOutput = 1;
        Epilogue.CopyTo(memory, end);
        memory[Arguments + 2] = standardOutput;
    }

    public static Result Run(Scratch scratch, byte[] memory, bool isCmos)
    {
        const byte formatVersion = 2;
        var processor = (byte)(isCmos ? 1 : 0);
        byte[] loadAddress = [0, 0];
        byte[] startAddress = [0, Origin >> 8];
        byte[] header = [.. "sim65"u8, formatVersion, processor, ArgumentPointer, .. loadAddress, .. startAddress];
        var path = scratch.WriteBytes("p.bin", [.. header, .. memory[..(Arguments + ArgumentsLength)]]);

        using var sim65 = scratch.Start("sim65", "-c", path);
        var written = new byte[Origin];
        sim65.StandardOutput.BaseStream.ReadExactly(written);
        var summary = sim65.StandardOutput.ReadToEnd();
        return new(Convert.ToHexString(written), long.Parse(summary.Split(' ')[0], CultureInfo.InvariantCulture));
    }

    /// <summary>Runs up to the call of <c>write</c>, and then allows for what sim65 does from there.</summary>
    public static Result RunOnOurCpu(byte[] memory, bool isCmos)
    {
        var cpu = new Cpu(memory, isCmos) { Pc = Origin };
        while (cpu.Pc != WriteHook)
        {
            var isDocumented = cpu.Step();
            Holds(isDocumented);
        }

        // It pops the arguments, and it counts the last LDA but not the jump that ends the program.
        const int cyclesOfLastLoad = 2;
        cpu.Memory[ArgumentPointer] += ArgumentsLength;
        return new(Convert.ToHexString(cpu.Memory[..Origin]), cpu.Cycles + cyclesOfLastLoad);
    }

    /// <summary>The memory below the origin when a program ended, and the cycles that it took.</summary>
    public sealed record Result(string MemoryInHex, long Cycles);
}
