using static I2cConformance.Tests.CommonWaves;
using static I2cConformance.Tests.FeatureWaves;
using static I2cConformance.Tests.SpecChecks;

namespace I2cConformance.Tests;

/// <summary>For each optional feature, a trace that keeps its rule and one that breaks it and no other.</summary>
internal static class FeatureRulesTests
{
    public static IEnumerable<Test> All() => CaseForEach(Pairs, pair => pair.Name, IsKeptAndBroken);

    public static IEnumerable<string> CoveredRules => Pairs.Select(pair => pair.Rule);

    /// <summary>Both masters have made a START, and the rival is sending a 0 against the master's 1.</summary>
    static Wave Contested => new Wave().Sda(false, Wave.Rival).Start().Rise();

    /// <summary>Both masters have made a START, and the rival makes a low phase that the master lets pass.</summary>
    static Wave MissedClock =>
        new Wave()
            .Sda(false, Wave.Rival)
            .Sda(false)
            .Wait(Time.Us(5))
            .Scl(false, Wave.Rival)
            .Wait(Time.Us(5))
            .Scl(true, Wave.Rival);

    static RulePair[] Pairs =>
        [
            new("start-when-free", "inside tBUF", AfterRival(Time.Ns(4_700)), AfterRival(Time.Ns(4_699))),
            new("clock-sync", "a missed clock", Shared(Contested, Status.Lost), Shared(MissedClock, Status.Lost)),
            new(
                "arbitration",
                "SDA after the loss",
                Shared(Contested, Status.Lost),
                Shared(Contested.Wait(Time.Us(5)).Scl(false).Rise(master: false), Status.Lost)
            ),
            new("arbitration", "success after the loss", Shared(Contested, Status.Error), Shared(Contested, Status.Ok)),
            new(
                "reserved-address",
                "an ACK at 0x03",
                new Wave().Start().Write(0x06, acked: false).Stop().BareLines,
                new Wave().Start().Write(0x06).Stop().BareLines
            ),
            AckOfReserved(0x01),
            AckOfReserved(0x09),
            new(
                "general-call",
                "a second byte of 0",
                new Wave().Start().Write(0).Write(6).Stop().Trace,
                new Wave().Start().Write(0).Write(0).Stop().Trace
            ),
            new(
                "ten-bit",
                "a read with no write",
                TenBitRead.BareLines,
                new Wave().Start().Write(0xF5).Read(1, acked: false).Stop().BareLines
            ),
            new("device-id", "a fourth byte", DeviceIdRead(fourth: 0x12), DeviceIdRead(fourth: 0x13)),
            new(
                "hs-entry",
                "no master code",
                Opened(0x09, acked: false).AsCall(Status.Ok, Probe),
                SmbusAddressed.Stop().AsCall(Status.Ok, Probe)
            )
            {
                Profile = Profile.HighSpeed,
            },
            new("bus-clear", "eight clocks", Clearing(clocks: 9), Clearing(clocks: 8)) { Profile = Profile.Recovery },
            new(
                "result-matches-wire",
                "success on a stuck bus",
                SmbusAddressed.Stop().AsCall(Status.Ok, Probe),
                Clearing(clocks: 9, Status.Ok)
            )
            {
                Profile = Profile.Recovery,
            },
            new(
                "smbus-timeout",
                "tHIGH",
                OddClock(pause: Time.Zero, high: Time.Us(50)),
                OddClock(pause: Time.Zero, high: Time.Ns(50_001))
            )
            {
                Profile = Profile.Smbus,
            },
            new("smbus-timeout", "under 10 kHz", SlowClock(low: Time.Us(50)), SlowClock(low: Time.Ns(50_001)))
            {
                Profile = Profile.Smbus,
            },
            new(
                "smbus-extend",
                "tLOW:MEXT",
                OddClock(pause: Time.Ms(10), high: Time.Us(10)),
                OddClock(pause: Time.Us(10_100), high: Time.Us(10))
            )
            {
                Profile = Profile.Smbus,
            },
            new("smbus-extend", "two pauses in one byte", TwoPauses(Time.Ms(5)).Trace, TwoPauses(Time.Us(5_100)).Trace)
            {
                Profile = Profile.Smbus,
            },
            new("t-hd-dat", "SMBus's hold time", SmbusAddressed.Stop().Trace, ProbeWithHold(Time.Ns(299)))
            {
                Profile = Profile.Smbus,
            },
            new("smbus-pec", "a read of a word", WordRead(code: 0x30), WordRead(code: 0x31)) { Profile = Profile.Pec },
        ];

    static void IsKeptAndBroken(RulePair pair) =>
        RulePair.KeptAndBroken(StandardModeWith(pair.Profile), pair.Rule, pair.Keeps, pair.Breaks);

    static RulePair AckOfReserved(int firstByte) =>
        new(
            "reserved-ack",
            $"an ACK of 0x{firstByte:X2}",
            Keeps: Opened(firstByte, acked: false).BareLines,
            Breaks: Opened(firstByte, acked: true).BareLines
        );

    /// <summary>The wave as a probe, on a bus that has a rival.</summary>
    static Trace Shared(Wave wave, Status status) =>
        wave.AsCall(status, Probe) with
        {
            Devices = Simulation.DevicesWithRival,
        };

    /// <summary>A probe that begins this long after the rival's STOP.</summary>
    static Trace AfterRival(Time free)
    {
        var wave = new Wave().Sda(false, Wave.Rival).Wait(PhaseTime).Sda(true, Wave.Rival).Wait(free);
        return Shared(wave.Start().Write(0xA0).Stop(), Status.Ok);
    }

    /// <summary>A probe that is opened by a special first byte and a repeated START.</summary>
    static Wave Opened(int firstByte, bool acked)
    {
        var wave = new Wave { Hold = Time.Ns(50) };
        return wave.Start().Write(firstByte, acked).Restart().Write(0xA0).Stop();
    }

    /// <summary>The slave holds SDA from before the call, and the master gives up after so many clocks.</summary>
    static Trace Clearing(int clocks, Status status = Status.Error)
    {
        var wave = new Wave().Sda(false, Wave.Slave).Wait(PhaseTime);
        for (var clock = 0; clock < clocks; clock++)
            wave.Scl(false).Rise(slave: false).Wait(PhaseTime);
        var call = wave.AsCall(status, Probe).Calls[0] with { Began = Time.Us(25) };
        return wave.Trace with { Calls = [call] };
    }

    /// <summary>A probe whose high phases are the longest that SMBus allows.</summary>
    static Trace SlowClock(Time low)
    {
        var wave = SmbusWave();
        wave.Low = low;
        wave.High = Time.Us(50);
        return wave.Start().Write(0xA0).Stop().Trace;
    }

    static Trace ProbeWithHold(Time hold)
    {
        var wave = new Wave { Hold = hold };
        return wave.Start().Write(0xA0).Stop().Trace;
    }
}
