using static I2cConformance.Tests.Dumps;

namespace I2cConformance.Tests;

/// <summary>SCL and SDA are found among a file's signals, or can be named by the user.</summary>
internal static class LinesTests
{
    public static IEnumerable<Test> All() =>
        [
            FoundAs(scl: "I2C1_SCL", sda: "I2C1_SDA"),
            FoundAs(scl: "i2cScl", sda: "i2cSda"),
            FoundAs(scl: "scl_wire", sda: "sda_wire"),
            FoundAs(scl: "D5", sda: "D2"),
            FoundAs(scl: "sda", sda: "scl"),
            Case("two unnamed buses are listed, and either can be chosen", TwoUnnamedBuses),
            Case("a wrong name gets the near one", WrongName),
            Case("lines given the wrong way round are pointed out", GivenSwapped),
            Case("a formula joins two devices' drives", FormulaOfTwoDrives),
            Case("dead lines do not pass on a live copy inside the design", DeadLines),
        ];

    static Test FoundAs(string scl, string sda) => Case($"the clock is found as {scl}", () =>
        {
            var variables = $"$var wire 1 \" {sda} $end $var wire 1 % reset $end $var wire 1 ! {scl} $end";
            var judged = CheckOutput.Of(Vcd(Layouts.Trace, variables));
            Equal((string?)judged.Capture["scl"], $"tb.{scl}");
            Equal((string?)judged.Capture["sda"], $"tb.{sda}");
        });

    static void TwoUnnamedBuses()
    {
        var secondBus = new Wave().Wait(Time.Ms(2)).Start().Write(0xA0).Write(0x55).Stop().Trace;
        var firstRows = Rows(Layouts.Trace.Samples, (sample, _) => $"{Seconds(sample)},{Levels(sample)},1,1");
        var secondRows = Rows(secondBus.Samples.Skip(1), (sample, _) => $"{Seconds(sample)},1,1,{Levels(sample)}");
        var file = Utf8("Time [s],a,b,c,d\n" + firstRows + secondRows);

        var judged = CheckOutput.Of(file);
        Equal(judged.Code, 2);
        Contains(judged.Errors, "--scl 'a' --sda 'b'", "--scl 'c' --sda 'd'");
        Same(CheckOutput.Decoded(file, "--scl", "c"), "S 50W A 55 A P");

        static string Seconds(Sample sample) => $"{InSeconds(sample.At):0.000000000}";

        static string Levels(Sample sample) => $"{Bit(sample.Drives.Scl)},{Bit(sample.Drives.Sda)}";
    }

    static void WrongName()
    {
        var judged = CheckOutput.Of(Vcd(Layouts.Trace), "--sda", "sdaa");
        Contains(judged.Errors, "--sda: there is no signal 'sdaa'. Did you mean 'sda'?");
    }

    static void GivenSwapped()
    {
        var judged = CheckOutput.Of(Vcd(Layouts.Trace), "--scl", "sda", "--sda", "scl");
        Contains(judged.Notes, "the other way round");
    }

    static void FormulaOfTwoDrives()
    {
        const string Variables =
            "$var wire 1 ! clk $end $var wire 1 a m_o $end $var wire 1 b m_en $end $var wire 3 c s [2:0] $end";
        var file = Utf8(Vcd(Layouts.Trace, Variables, Values));
        Same(CheckOutput.Decoded(file, "--scl", "clk", "--sda", "(m_o|!m_en)&s[2]"), Layouts.Transaction);
        Same(CheckOutput.Decoded(file, "--scl", "clk", "--sda", "!m_en"), "S 68W N 0E N Sr 68R N FF N P");

        static string Values(Drives drives)
        {
            var masterPullsLow = drives.Of(Wave.Master, Line.Sda) == Level.Low;
            var slaveLetsGo = drives.Of(Wave.Slave, Line.Sda) != Level.Low;
            return $"{Bit(drives.Scl)}! 0a {Bit(masterPullsLow)}b b{Bit(slaveLetsGo)}00 c";
        }
    }

    static void DeadLines()
    {
        const string Variables =
            $"$var wire 1 a scl $end $var wire 1 b sda $end $scope module core $end {Wires} $upscope $end";
        var text = Vcd(Layouts.Trace, Variables).Replace("#0\n", "#0\nza zb\n");
        Equal(CheckOutput.Of(text).Code, 3);
    }
}
