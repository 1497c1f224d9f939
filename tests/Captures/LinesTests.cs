using static I2cConformance.Tests.Dumps;

namespace I2cConformance.Tests;

internal static class LinesTests
{
    static readonly Trace Other = new Wave().Wait(Time.Ms(2)).Start().Write(0xA0).Write(0x55).Stop().Trace;

    public static IEnumerable<Test> All() =>
        [
            .. new (string Scl, string Sda)[]
            {
                ("I2C1_SCL", "I2C1_SDA"),
                ("i2cScl", "i2cSda"),
                ("scl_wire", "sda_wire"),
                ("D5", "D2"),
                ("sda", "scl"),
            }.Select(names => Case($"the clock is found as {names.Scl}", () =>
                {
                    var judged = Judged.Of(
                        Vcd(
                            Layouts.Trace,
                            $"$var wire 1 \" {names.Sda} $end $var wire 1 % reset $end $var wire 1 ! {names.Scl} $end"
                        )
                    );
                    Equal(
                        ((string?)judged.Capture["scl"], (string?)judged.Capture["sda"]),
                        ($"tb.{names.Scl}", $"tb.{names.Sda}")
                    );
                })),
            Case("two unnamed buses are listed, and either can be chosen", () =>
            {
                var judged = Judged.Of(TwoBuses());
                Equal(judged.Code, 2);
                Contains(judged.Errors, "--scl 'a' --sda 'b'", "--scl 'c' --sda 'd'");
                Same(Judged.Decoded(TwoBuses(), "--scl", "c"), "S 50W A 55 A P");
            }),
            Case("a wrong name gets the near one", () =>
                Contains(
                    Judged.Of(Vcd(Layouts.Trace), "--sda", "sdaa").Errors,
                    "--sda: there is no signal 'sdaa'. Did you mean 'sda'?"
                )
            ),
            Case("lines given the wrong way round are pointed out", () =>
                Contains(Judged.Of(Vcd(Layouts.Trace), "--scl", "sda", "--sda", "scl").Notes, "the other way round")
            ),
            Case("a formula joins two devices' drives", () =>
            {
                var file = Utf8(
                    Vcd(
                        Layouts.Trace,
                        "$var wire 1 ! clk $end $var wire 1 a m_o $end $var wire 1 b m_en $end $var wire 3 c s [2:0] $end",
                        drives => $"{Bit(drives.Scl)}! 0a {drives.SdaLow & 1}b b{Bit((drives.SdaLow & 2) == 0)}00 c"
                    )
                );
                Same(Judged.Decoded(file, "--scl", "clk", "--sda", "(m_o|!m_en)&s[2]"), Layouts.Transaction);
                Same(Judged.Decoded(file, "--scl", "clk", "--sda", "!m_en"), "S 68W N 0E N Sr 68R N FF N P");
            }),
            Case("dead lines do not pass on a live copy inside the design", () =>
                Equal(
                    Judged
                        .Of(
                            Vcd(
                                    Layouts.Trace,
                                    $"$var wire 1 a scl $end $var wire 1 b sda $end $scope module core $end {Wires} $upscope $end"
                                )
                                .Replace("#0\n", "#0\nza zb\n")
                        )
                        .Code,
                    3
                )
            ),
        ];

    static byte[] TwoBuses() =>
        Utf8(
            "Time [s],a,b,c,d\n"
                + Rows(Layouts.Trace.Samples, (sample, _) =>
                    $"{sample.At.Picoseconds / 1e12:0.000000000},{Bit(sample.Drives.Scl)},{Bit(sample.Drives.Sda)},1,1"
                )
                + Rows(Other.Samples.Skip(1), (sample, _) =>
                    $"{sample.At.Picoseconds / 1e12:0.000000000},1,1,{Bit(sample.Drives.Scl)},{Bit(sample.Drives.Sda)}"
                )
        );
}
