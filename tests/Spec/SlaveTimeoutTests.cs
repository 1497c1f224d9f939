using static I2cConformance.Tests.CommonWaves;
using static I2cConformance.Tests.SpecChecks;

namespace I2cConformance.Tests;

/// <summary>SMBus's time-outs, as they bind a slave. The slave is a register file at 0x50.</summary>
internal static class SlaveTimeoutTests
{
    /// <summary>How long SCL is low inside a byte, whether the slave then acknowledges, and the broken rule.</summary>
    sealed record Pause(int Microseconds, bool Acked, string Findings)
    {
        public string Name => $"on SMBus, {(Acked ? "an ACK" : "a NACK")} after SCL was low for {Microseconds} µs";
    }

    public static IEnumerable<Test> All() =>
        [
            .. CaseForEach(Pauses, pause => pause.Name, PauseHasItsFindings),
            Case("on SMBus, a slave may stretch a transaction by 25 ms in all", StretchesAddUp),
            Case(
                "after a pause that may be a time-out, the behaviour is told, and a slave with no part still has none",
                PauseLosesTheMessage
            ),
            Case("a time-out ends with its message", TimeoutEndsWithMessage),
        ];

    static Pause[] Pauses =>
        [
            new(900, Acked: false, "matches-model"),
            new(1_000, Acked: false, "smbus-timeout"),
            new(24_900, Acked: false, "smbus-timeout"),
            new(24_900, Acked: true, NoFindings),
            new(25_000, Acked: false, NoFindings),
            new(25_000, Acked: true, NoFindings),
            new(34_900, Acked: true, NoFindings),
            new(35_000, Acked: true, "smbus-timeout"),
            new(35_000, Acked: false, NoFindings),
        ];

    static void PauseHasItsFindings(Pause pause)
    {
        // The next clock adds its own low phase to the wait.
        var wave = Addressed.Write(7).Bits(0, 3).Wait(Time.Us(pause.Microseconds) - PhaseTime);
        wave.Bits(0, 5).Clock(slave: !pause.Acked).Stop();
        Equal(JudgeSlave(wave, Profile.Smbus).Summary(first => first.Rule.Id), pause.Findings);
    }

    static void StretchesAddUp()
    {
        var atTheLimit = Addressed.StretchedByte(Time.Ms(15)).StretchedByte(Time.Ms(10)).Stop();
        HasNoViolations(JudgeSlave(atTheLimit, Profile.Smbus));

        var pastTheLimit = Addressed.StretchedByte(Time.Ms(15)).StretchedByte(Time.Us(10_001)).Stop();
        Same(JudgeSlave(pastTheLimit, Profile.Smbus).BrokenRules(), "smbus-extend");

        var twoTransactions = Addressed.StretchedByte(Time.Ms(15)).Stop();
        twoTransactions.Start().Write(0xA0).StretchedByte(Time.Ms(15)).Stop();
        HasNoViolations(JudgeSlave(twoTransactions, Profile.Smbus));
    }

    /// <summary>The master writes a 0, and the slave stretches its first clock.</summary>
    static Wave StretchedByte(this Wave wave, Time stretch) =>
        wave.Scl(false, Wave.Slave).Rise(master: false).Wait(stretch).EndStretch().Bits(0, 7).Clock(slave: false);

    static void PauseLosesTheMessage()
    {
        var oracle = new RecordingOracle();
        JudgeSlave(Addressed.Wait(Time.Ms(30)).Clock(), Profile.Smbus, oracle);
        Equal(oracle.Events[^1], "lose 30220");

        var notAddressed = new Wave().Start().Write(0xA2, acked: false).Wait(Time.Ms(30)).Clock(slave: false);
        Same(JudgeSlave(notAddressed, Profile.Smbus).BrokenRules(), "slave-quiet");
    }

    static void TimeoutEndsWithMessage()
    {
        var wave = Addressed.Wait(Time.Ms(35)).Clock().Stop().Start().Clock(slave: false);
        Equal(JudgeSlave(wave, Profile.Smbus).Summary(first => first.Fault.Kind), "provoked");
    }
}
