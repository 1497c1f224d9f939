using static I2cConformance.Tests.FeatureWaves;

namespace I2cConformance.Tests;

/// <summary>What the commands <c>check</c> and <c>decode</c> make of captures that have optional features.</summary>
internal static class FeatureCaptureTests
{
    const int MasterCode = 0x09;

    /// <summary>A High-speed mode, with its shortest legal times in whole nanoseconds.</summary>
    sealed record HighSpeedLimits(string Mode, int Low, int High, int Period)
    {
        public string Name => $"the limits of {Mode} hold from the repeated START to the STOP";
    }

    public static IEnumerable<Test> All() =>
        [
            Case("a 10-bit address has three digits", TenBitAddressHasThreeDigits),
            Case("on bare lines, what could be a slave at a reserved address is no error", ReservedAddressIsNoError),
            .. CaseForEach(HighSpeedModes, limits => limits.Name, HighSpeedLimitsHold),
            Case("a High-speed capture needs no options", HighSpeedIsRecognised),
            Case(
                "on bare lines, long low phases are a fault only past the allowances of both devices",
                AllowancesAddUp
            ),
            Case("check applies SMBus's rules when it is asked to", SmbusIsAnOption),
        ];

    static HighSpeedLimits[] HighSpeedModes =>
        [new("high-speed", Low: 160, High: 60, Period: 295), new("high-speed-1.7", Low: 320, High: 120, Period: 589)];

    static void TenBitAddressHasThreeDigits() =>
        Same(CheckOutput.Decoded(Dumps.Utf8(Dumps.Vcd(TenBitRead.Trace))), "S 2A5W A Sr 2A5R A 01 N P");

    static void ReservedAddressIsNoError()
    {
        int[] reserved = [.. Enumerable.Range(0x00, 16), .. Enumerable.Range(0xF0, 16)];
        foreach (var firstByte in reserved)
        {
            var addressed = new Wave().Start().Write(firstByte);
            var isWrite = firstByte % 2 == 0;
            var wave = isWrite ? addressed.Write(0) : addressed.Read(0, acked: false);
            Equal(Check(wave.Stop().Trace).Code, 0, $"the exit code for the first byte 0x{firstByte:X2}");
        }
        Same(Check(DeviceIdRead(fourth: 0x13)).Findings, "warning device-id 1");
    }

    static void HighSpeedLimitsHold(HighSpeedLimits limits)
    {
        IEnumerable<string> BrokenRules(int low, int high, int firstByte = MasterCode)
        {
            var judged = Check(HighSpeedThenFast(low, high, firstByte), "--mode", limits.Mode);
            return judged.Findings.Select(finding => finding.Split(' ')[0]);
        }

        var restOfPeriod = limits.Period - limits.Low;
        Same(BrokenRules(low: limits.Low, high: restOfPeriod));
        Same(BrokenRules(low: limits.Period - limits.High, high: limits.High));
        Same(BrokenRules(low: limits.Low - 2, high: limits.Period), "t-low");
        Same(BrokenRules(low: limits.Period, high: limits.High - 2), "t-high");
        Same(BrokenRules(low: limits.Low, high: restOfPeriod - 3), "f-scl");
        Holds(BrokenRules(low: limits.Low, high: restOfPeriod, firstByte: 0xA2).Contains("f-scl"));
    }

    static void HighSpeedIsRecognised()
    {
        var session = Dumps.Session(HighSpeedThenFast(low: 200, high: 100, MasterCode), Time.Ns(10));
        Same(CheckOutput.Of(session).Findings);
        Same(CheckOutput.Decoded(session), "S 04R N Sr 50W A 55 A P", "S 50W A P");
    }

    static void AllowancesAddUp()
    {
        static string AfterTwoPauses(Time each) => Check(TwoPauses(each).Trace, "--smbus").Standing("smbus-extend");

        Equal(AfterTwoPauses(Time.Ms(5)), "held");
        Equal(AfterTwoPauses(Time.Ms(6)), "undecidable");
        Equal(AfterTwoPauses(Time.Ms(17)), "undecidable");
        Equal(AfterTwoPauses(Time.Ms(18)), "violated");
    }

    static void SmbusIsAnOption()
    {
        Same(Check(WordRead(code: 0x31)).Findings);
        Same(Check(WordRead(code: 0x31), "--pec").Findings, "smbus-pec 1");
        Same(Check(OddClock(pause: Time.Zero, high: Time.Us(60)), "--smbus").Findings, "smbus-timeout 1");
    }

    static CheckOutput Check(Trace trace, params string[] options) => CheckOutput.Of(Dumps.Vcd(trace), options);

    /// <summary>A transaction whose phases take so many nanoseconds, and one in Fast mode after it.</summary>
    static Trace HighSpeedThenFast(int low, int high, int firstByte)
    {
        var wave = new Wave
        {
            Low = Time.Ns(1_500),
            High = Time.Ns(1_100),
            Hold = Time.Ns(30),
        };
        wave.Start().Write(firstByte, acked: false).Rise().Wait(Time.Ns(200));

        SetPace(wave, Time.Ns(low), Time.Ns(high), conditions: Time.Ns(200));
        wave.Start().Write(0xA0).Write(0x55).Stop();

        SetPace(wave, Time.Ns(1_500), Time.Ns(1_100), conditions: Time.Us(1));
        return wave.Start().Write(0xA0).Stop().Trace;
    }

    static void SetPace(Wave wave, Time low, Time high, Time conditions)
    {
        wave.Low = low;
        wave.High = high;
        wave.StartHold = conditions;
        wave.StopSetup = conditions;
    }
}
