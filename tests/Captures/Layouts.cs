using static I2cConformance.Tests.Dumps;

namespace I2cConformance.Tests;

/// <summary>One transaction in each layout of file that can be read. Its low phases last 10 µs.</summary>
internal static class Layouts
{
    public const string Transaction = "S 68W A 0E A Sr 68R A 1F N P";

    public static readonly Trace Trace = new Wave { Hold = Time.Us(1) }
        .Start()
        .Write(0xD0)
        .Write(0x0E)
        .Restart()
        .Write(0xD1)
        .Read(0x1F, acked: false)
        .Stop()
        .Trace;

    const long Hertz = 2_000_000;

    static readonly Time Period = Time.Ns(500);
    static readonly float[] SclVolts = VoltsOf(Line.Scl);
    static readonly float[] SdaVolts = VoltsOf(Line.Sda);

    public static Dictionary<string, string> Texts { get; } =
        new()
        {
            ["VCD, plain"] = Vcd(Trace),
            ["VCD, z for high, x at first"] = VcdWithZForHigh(),
            ["VCD, GHDL"] = GhdlVcd(),
            ["VCD, written twice in an instant"] = VcdWrittenTwice(),
            ["VCD, bits of a vector"] = VcdOfVector(),
            ["VCD, pull-low enables"] = VcdOfPullLowEnables(),
            ["VCD, outputs and active-low enables"] = VcdOfOutputsAndEnables(),
            ["CSV, Saleae Logic 2"] = Logic2Csv(),
            ["CSV, Saleae Logic 1"] = Logic1Csv(),
            ["CSV, sigrok"] = SigrokCsv(),
            ["CSV, DSView"] = DsViewCsv(),
            ["CSV, Tektronix"] = TektronixCsv(),
            ["CSV, Keysight"] = KeysightCsv(),
            ["CSV, Rigol with an index"] = RigolCsvWithIndex(),
            ["CSV, Rigol with times"] = RigolCsvWithTimes(),
        };

    /// <summary>The files of each capture.</summary>
    public static Dictionary<string, byte[][]> Binaries { get; } =
        new()
        {
            ["session in twelve chunks"] = [Session(Trace, Period, chunks: 12)],
            ["session of 2-byte samples"] = [Session(Trace, Period, unitSize: 2)],
            ["session of 5-byte samples"] = [Session(Trace, Period, unitSize: 5, chunks: 3)],
            ["session of version 1"] = [SessionOfVersion1()],
            ["analog session"] = [AnalogSession()],
            ["Saleae digital 0"] = DigitalExport(version: 0, Line.Sda, Line.Scl),
            ["Saleae digital 1"] = DigitalExport(version: 1, Line.Scl, Line.Sda),
            ["Saleae analog 0"] = AnalogExport(version: 0, SclVolts, SdaVolts),
            ["Saleae analog 1"] = AnalogExport(version: 1, SdaVolts, SclVolts),
        };

    public static IEnumerable<Layout> All =>
        [
            .. Texts.Select(text => new Layout(text.Key, [Utf8(text.Value)])),
            .. Binaries.Select(binary => new Layout(binary.Key, binary.Value)),
        ];

    /// <summary>Writes the files under names that give no hint of their format, and gives their paths.</summary>
    public static string[] Save(Scratch scratch, IEnumerable<byte[]> files) =>
        [.. files.Select((content, index) => scratch.WriteBytes($"capture {index}", content))];

    /// <summary>The plain VCD with a line for each variable, as GTKWave's converter needs.</summary>
    public static string VcdForGtkWave() => Vcd(Trace, Wires.Replace("$end ", "$end\n"));

    static float[] VoltsOf(Line line) => Volts(Trace, line, Period, supply: 3.3, Time.Ns(200), Time.Ns(200));

    static string VcdWithZForHigh()
    {
        var text = Vcd(Trace, values: lines => $"{(lines.Scl ? 'z' : '0')}!\n{(lines.Sda ? 'z' : '0')}\"");
        return text.Replace("#0\n", "#0\n$dumpvars x! x\" $end\n#5\n");
    }

    static string GhdlVcd()
    {
        var text = Vcd(
            Trace,
            values: lines => $"{(lines.Scl ? 'H' : 'L')}!\n{(lines.Sda ? 'H' : '0')}\"",
            top: "$timescale\n  1 ps\n$end",
            picosecondsInTick: 1
        );
        return text.Replace("#0\n", "#0\nU!\nU\"\n#5\n");
    }

    static string VcdWrittenTwice() =>
        Vcd(Trace, values: lines => $"{Bit(!lines.Sda)}\" {Bit(lines.Scl)}! {Bit(lines.Sda)}\" $comment 0! $end");

    static string VcdOfVector()
    {
        const string Variables = "$var wire 4 $ gpio [3:0] $end $var real 64 # volts $end";
        return Vcd(Trace, Variables, lines => $"b{(Bit(lines.Scl) << 1) | Bit(lines.Sda):b} $\nr3.3 #");
    }

    static string VcdOfPullLowEnables()
    {
        const string Variables = "$var wire 1 ! scl_oe $end $var wire 1 \" sda_oe $end";
        return Vcd(Trace, Variables, lines => $"{Bit(!lines.Scl)}! {Bit(!lines.Sda)}\"");
    }

    static string VcdOfOutputsAndEnables()
    {
        const string Variables =
            "$var wire 1 a scl_pad_o $end $var wire 1 ! scl_padoen_o $end "
            + "$var wire 1 b sda_pad_o $end $var wire 1 \" sda_padoen_o $end";
        return Vcd(Trace, Variables, lines => $"0a 0b {Bit(lines.Scl)}! {Bit(lines.Sda)}\"");
    }

    static string Logic2Csv() =>
        "Time [s],Channel 0,Channel 1\n"
        + RowOfEachChange((seconds, scl, sda) => $"{seconds - 1e-4:0.000000000},{sda},{scl}");

    static string Logic1Csv() =>
        "Time[s], SCL, SDA\n" + RowOfEachChange((seconds, scl, sda) => $"{seconds:0.000000000000000}, {scl}, {sda}");

    static string SigrokCsv() =>
        "; CSV generated by libsigrok 0.5.2\n; Channels (2/8): SCL, SDA\n; Samplerate: 2 MHz\nlogic,logic\n"
        + Rows(Sampled(Trace, Period), (lines, _) => $"{Bit(lines.Scl)},{Bit(lines.Sda)}");

    static string DsViewCsv() =>
        "; CSV, generated by DSView, on Monday\n; Channels (2/16)\n; Sample rate: 2 MHz\n"
        + "; Sample count: 2 K Samples\nTime(s), 0, 1\n"
        + RowOfEachChange((seconds, scl, sda) => $"{seconds:g15},{scl},{sda}");

    static string TektronixCsv() =>
        "Model,MDO3034\n\nSample Interval,5e-07,5e-07\n"
        + $"Record Length,{SclVolts.Length},{SclVolts.Length}\nTIME,CH1,CH2\n"
        + RowOfEachSample((index, scl, sda) => $"{index * 5e-7:0.00000e+00},{sda:0.00},{scl:0.00}");

    static string KeysightCsv() =>
        "x-axis,1,2\nsecond,Volt,Volt\n"
        + RowOfEachSample((index, scl, sda) => $"+{index * 0.5:0.0000}E-06,+{scl * 1000:0.000}E-03,+{sda:0.000}E+00");

    static string RigolCsvWithIndex() =>
        "X,CH1,CH2,Start,Increment,\nSequence,Volt,Volt,-3.000000e-04,5.000000e-07\n"
        + RowOfEachSample((index, scl, sda) => $"{index + 22},{scl:0.00e+00},{sda:0.00e+00},");

    static string RigolCsvWithTimes() =>
        "X,CH1,CH2,\nSecond,Volt,Volt,\n"
        + RowOfEachSample((index, scl, sda) => $"{index * 5e-7:0.0000000e+00},{scl:0.00e+00},{sda:0.00e+00},");

    static string RowOfEachChange(Func<double, int, int, string> row) =>
        Rows(Trace.Samples, (sample, _) => row(InSeconds(sample.At), Bit(sample.Drives.Scl), Bit(sample.Drives.Sda)));

    static string RowOfEachSample(Func<int, float, float, string> row) =>
        Rows(SclVolts, (scl, index) => row(index, scl, SdaVolts[index]));

    static byte[] SessionOfVersion1()
    {
        const string Metadata =
            "[device 1]\ncapturefile = logic-1\nunitsize = 1\nsamplerate = 2 mHz\n probe1 = 0\nprobe8 = 7\n";
        return Zip(("logic-1", Logic(Trace, Period)), ("version", Utf8("1")), ("metadata", Utf8(Metadata)));
    }

    static byte[] AnalogSession() =>
        Zip(
            ("version", Utf8("2")),
            ("metadata", Utf8("[device 1]\nsamplerate=2 MHz\nanalog1=CH1\nanalog2=CH2\n")),
            ("analog-1-1-1", Floats(SdaVolts)),
            ("analog-1-2-1", Floats(SclVolts))
        );

    static byte[][] DigitalExport(int version, params Line[] lines) =>
        [.. lines.Select(line => SaleaeDigital(Trace, line, version))];

    static byte[][] AnalogExport(int version, params float[][] channels) =>
        [.. channels.Select(volts => SaleaeAnalog(volts, Hertz, version))];

    /// <summary>The files that make one capture.</summary>
    public sealed record Layout(string Name, byte[][] Files);
}
