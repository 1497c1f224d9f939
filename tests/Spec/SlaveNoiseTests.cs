using static I2cConformance.Tests.CommonWaves;
using static I2cConformance.Tests.SpecChecks;

namespace I2cConformance.Tests;

/// <summary>What noise on the lines excuses in a slave, and when a violation is put down to it.</summary>
internal static class SlaveNoiseTests
{
    static readonly Time DuringAddress = Time.Us(35);
    static readonly Time AfterAddress = Time.Us(215);

    public static IEnumerable<Test> All() =>
        [
            Case("a slave's times are not judged under noise, nor across an SMBus time-out", TimesAreExcused),
            Case("a slave that goes wrong has not survived the noise before it", NoiseIsNotSurvived),
            Case("noise hides the master's drive, and never the slave's", NoiseHidesOnlyTheMaster),
            Case(
                "a violation after a spike is marked at the spike, and one after a repeated START from that START",
                ViolationIsMarkedAtItsCause
            ),
            Case("a violation is put down to noise only if the noise came first", NoiseMustComeFirst),
        ];

    static void TimesAreExcused()
    {
        Holds(BreaksDataSetup(LateAcknowledge(PhaseTime), Profile.Smbus));
        Holds(BreaksDataSetup(LateAcknowledge(Time.Ms(2)), Profile.None));
        Holds(!BreaksDataSetup(LateAcknowledge(Time.Ms(2)), Profile.Smbus));

        var noisy = WithSpike(LateAcknowledge(PhaseTime), Time.Us(1), length: Time.Us(1));
        Holds(!BreaksDataSetup(noisy, Profile.None));
    }

    /// <summary>The slave waits this long to acknowledge, and does so only 100 ns before SCL rises.</summary>
    static Trace LateAcknowledge(Time wait)
    {
        var wave = new Wave().Start().Bits(0xA0).Sda(true).Wait(wait);
        return wave.Sda(false, Wave.Slave).Wait(Time.Ns(100)).Scl(true).Wait(PhaseTime).Scl(false).Trace;
    }

    static bool BreaksDataSetup(Trace trace, Profile profile)
    {
        var limits = Limits.Of(Mode.Standard) with { Profile = profile };
        var specification = new Specification(limits, [TimingRules.DataSetup]);
        return specification.CheckSlave(trace, new RecordingOracle(), DisturbanceKind.None).Violations.Count > 0;
    }

    static void NoiseIsNotSurvived()
    {
        var tally = MissedAddress(spikeAt: DuringAddress).TallyOf(SpikeFilter.Rule.Id);
        Equal(tally, new(Held: 0, Violated: 1, Undecidable: 0));
    }

    static void NoiseHidesOnlyTheMaster()
    {
        var bothPull = new Wave().Sda(false).Sda(false, Wave.Slave).Trace;
        var filtered = Noise.Filtered(WithSpike(bothPull, Time.Us(20), length: Time.Us(1)));
        Equal(filtered[1].Drives, new Drives().With(Wave.Slave, Line.Sda, Level.Low));
    }

    static void ViolationIsMarkedAtItsCause()
    {
        var afterSpike = MissedAddress(spikeAt: DuringAddress);
        Equal(afterSpike.Violations.Single().First.From, DuringAddress);

        var afterRestart = JudgeSlave(Addressed.Restart().Write(0xA0, acked: false));
        Equal(afterRestart.Violations.Single().First.From, Time.Us(230));
    }

    static void NoiseMustComeFirst()
    {
        Same(MissedAddress(spikeAt: DuringAddress).BrokenRules(), "spike-filter");
        Same(MissedAddress(spikeAt: AfterAddress).BrokenRules(), "address-match");
    }

    /// <summary>The slave misses its address, and SDA has a spike at this time.</summary>
    static Assessment MissedAddress(Time spikeAt)
    {
        var trace = WithSpike(Refused.Stop().Trace, spikeAt, length: Time.Ns(40));
        return StandardMode.CheckSlave(trace, new ModelOracle(new RegisterFile()), DisturbanceKind.Spike);
    }

    static Trace WithSpike(Trace trace, Time at, Time length) =>
        trace with
        {
            Noise = [new(DisturbanceKind.Spike, Line.Sda, at, at + length)],
        };
}
