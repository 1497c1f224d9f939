using static I2cConformance.Tests.CommonWaves;
using static I2cConformance.Tests.SpecChecks;

namespace I2cConformance.Tests;

/// <summary>How each of a slave's faults is named and put in words. The slave is a register file at 0x50.</summary>
internal static class SlaveAnswerTests
{
    /// <summary>What the slave did, and the rule and the message of what must be found.</summary>
    sealed record WaveRow(string Name, Wave Wave, string Findings);

    /// <summary>An answer to a byte beside the one that was due, and the rule, kind and words of the fault.</summary>
    sealed record AnswerRow(AnswerFeature Subject, AnswerTo Asked, byte Byte, int Given, int Due, string Findings);

    public static IEnumerable<Test> All() =>
        [
            .. CaseForEach(Waves, row => row.Name, WaveHasItsFindings),
            .. CaseForEach(Answers, row => $"{row.Subject}, {row.Asked} 0x{row.Byte:X2}", AnswerHasItsFindings),
            Case("the two ways to take the other side's clock are told apart", WrongTurnsHaveKinds),
            Case("in High-speed mode a slave stretches only after an acknowledge", HighSpeedLimitsStretches),
        ];

    /// <summary>The master has set the register pointer to 7.</summary>
    static Wave Writing => Addressed.Write(7);

    static WaveRow[] Waves =>
        [
            new(
                "SDA on a free bus",
                new Wave().Sda(false, Wave.Slave),
                "slave-quiet: The slave pulled SDA low on a free bus."
            ),
            new(
                "SDA inside an address",
                new Wave().Start().Clock(slave: false),
                "slave-quiet: The slave held SDA low with no part in the transfer."
            ),
            new(
                "SDA pulled in a high phase",
                Addressed.Rise().Wait(PhaseTime).Sda(false, Wave.Slave),
                "sda-stable: The slave pulled SDA low while SCL was high."
            ),
            new(
                "SDA let go in a high phase",
                new Wave().Start().Bits(0xA0).Rise(slave: false).Wait(PhaseTime).Sda(true, Wave.Slave),
                "sda-stable: The slave let go of SDA while SCL was high."
            ),
            new(
                "SDA against the master's bit",
                Addressed.Clock(slave: false),
                "ack-ninth-clock: The slave held SDA low for the master's bit."
            ),
            new(
                "SDA against the master's acknowledge",
                new Wave().Start().Write(0xA1).Bits(0, 8, Wave.Slave).Clock(slave: false),
                "ack-ninth-clock: The slave held SDA low for the master's acknowledge."
            ),
            new(
                "a neighbour's address",
                new Wave().Start().Write(0xA3),
                "address-match: The slave acknowledged 0x51, which is not its address."
            ),
            new(
                "its own read refused",
                new Wave().Start().Write(0xA1, acked: false),
                "address-match: The slave did not acknowledge a read at its address, 0x50."
            ),
            new(
                "a byte refused",
                Writing.Write(9, acked: false),
                "matches-model: The slave did not acknowledge the byte 0x09."
            ),
            new(
                "a wrong second byte",
                Writing
                    .Write(1)
                    .Write(2)
                    .Restart()
                    .Write(0xA0)
                    .Write(7)
                    .Restart()
                    .Write(0xA1)
                    .Read(1, acked: true)
                    .Read(3, acked: false),
                "matches-model: The slave sent 0x03 where 0x02 was due."
            ),
            new(
                "the CBUS address",
                new Wave().Start().Write(0x02),
                "reserved-ack: The slave acknowledged the first byte 0x02, which is the CBUS address."
            ),
            new(
                "a master code",
                new Wave().Start().Write(0x0F),
                "reserved-ack: The slave acknowledged the first byte 0x0F, which is a High-speed master code."
            ),
            new(
                "a reserved address",
                new Wave().Start().Write(0x04),
                "reserved-address: The slave acknowledged the first byte 0x04, which is reserved."
            ),
            new(
                "the last ordinary address",
                new Wave().Start().Write(0xEF),
                "address-match: The slave acknowledged 0x77, which is not its address."
            ),
            new(
                "a 10-bit first byte, and whatever follows",
                new Wave().Start().Write(0xF0).Read(0x12, acked: true).Stop(),
                NoFindings
            ),
            new(
                "SDA after refusing the general call",
                new Wave().Start().Write(0, acked: false).Clock(slave: false),
                "slave-quiet: The slave held SDA low with no part in the transfer."
            ),
            new(
                "no address after a void message",
                new Wave().Start().Stop().Start().Write(0xA0, acked: false),
                "start-resets: After a START that did not follow a whole transaction, "
                    + "the slave did not acknowledge a write at its address, 0x50."
            ),
            new(
                "no address after a whole transaction",
                Addressed.Stop().Start().Write(0xA0, acked: false),
                "address-match: The slave did not acknowledge a write at its address, 0x50."
            ),
            new(
                "no address after a repeated START",
                Addressed.Restart().Write(0xA0, acked: false),
                "start-resets: After a START that did not follow a whole transaction, "
                    + "the slave did not acknowledge a write at its address, 0x50."
            ),
            new(
                "a violation once it has answered again",
                Addressed.Bits(0, 1).Restart().Write(0xA0).Stop().Start().Write(0xA0, acked: false),
                "address-match: The slave did not acknowledge a write at its address, 0x50."
            ),
            new(
                "a violation in the first data byte after a repeated START",
                Addressed.Restart().Write(0xA2, acked: false).Clock(slave: false),
                "slave-quiet: The slave held SDA low with no part in the transfer."
            ),
            new(
                "a late bit",
                new Wave()
                    .Start()
                    .Bits(0xA0)
                    .Sda(true)
                    .Wait(Time.Ns(3_451))
                    .Sda(false, Wave.Slave)
                    .Clock(slave: false)
                    .Stop(),
                "t-vd: After SCL fell, SDA took 3.451 µs; at most 3.45 µs is allowed."
            ),
        ];

    static AnswerRow[] Answers =>
        [
            new(
                AnswerFeature.GeneralCall,
                AnswerTo.OwnAddress,
                0x00,
                Given: Answer.Nack,
                Due: Answer.Ack,
                "general-call, missing ACK of an address: did not acknowledge the general call"
            ),
            new(
                AnswerFeature.GeneralCall,
                AnswerTo.WrittenByte,
                0x06,
                Given: Answer.Nack,
                Due: Answer.Ack,
                "general-call, missing ACK of a byte: did not acknowledge the byte 0x06"
            ),
            new(
                AnswerFeature.DeviceId,
                AnswerTo.OwnAddress,
                0xF8,
                Given: Answer.Nack,
                Due: Answer.Ack,
                "device-id, missing ACK of an address: did not acknowledge the device ID address"
            ),
            new(
                AnswerFeature.DeviceId,
                AnswerTo.OwnAddress,
                0xF9,
                Given: Answer.Ack,
                Due: Answer.Nack,
                "device-id, wrong ACK of an address: acknowledged a read that no write had selected it for"
            ),
            new(
                AnswerFeature.DeviceId,
                AnswerTo.Read,
                0x12,
                Given: 0x12,
                Due: 0x13,
                "device-id, data: sent 0x12 where 0x13 was due"
            ),
            new(
                AnswerFeature.TenBit,
                AnswerTo.OwnAddress,
                0xF6,
                Given: Answer.Ack,
                Due: Answer.Nack,
                "ten-bit, wrong ACK of an address: acknowledged the first byte 0xF6, "
                    + "which begins another slave's address"
            ),
            new(
                AnswerFeature.TenBit,
                AnswerTo.OwnAddress,
                0xF2,
                Given: Answer.Ack,
                Due: Answer.Nack,
                "ten-bit, wrong ACK of an address: acknowledged the first byte 0xF2, "
                    + "which begins another slave's address"
            ),
            new(
                AnswerFeature.TenBit,
                AnswerTo.OwnAddress,
                0xF5,
                Given: Answer.Ack,
                Due: Answer.Nack,
                "ten-bit, wrong ACK of an address: acknowledged a read that no write had selected it for"
            ),
            new(
                AnswerFeature.TenBit,
                AnswerTo.WrittenByte,
                0xA6,
                Given: Answer.Ack,
                Due: Answer.Nack,
                "ten-bit, wrong ACK of a byte: acknowledged 0xA6, which names another slave"
            ),
            new(
                AnswerFeature.Pec,
                AnswerTo.Read,
                0x31,
                Given: 0x31,
                Due: 0x30,
                "smbus-pec, data: sent 0x31 where the packet error code 0x30 was due"
            ),
            new(
                AnswerFeature.Pec,
                AnswerTo.WrittenByte,
                0x30,
                Given: Answer.Nack,
                Due: Answer.Ack,
                "smbus-pec, missing ACK of a byte: did not acknowledge 0x30, which is the right packet error code"
            ),
            new(
                AnswerFeature.Ordinary,
                AnswerTo.OwnAddress,
                0xA0,
                Given: Answer.Ack,
                Due: Answer.Nack,
                "matches-model, acknowledge: acknowledged its address when it should have been busy"
            ),
            new(
                AnswerFeature.Ordinary,
                AnswerTo.WrittenByte,
                0x07,
                Given: Answer.Ack,
                Due: Answer.Nack,
                "matches-model, acknowledge: acknowledged the byte 0x07, which it should have refused"
            ),
            new(
                AnswerFeature.Ordinary,
                AnswerTo.OwnAddress,
                0x0F,
                Given: Answer.Ack,
                Due: Answer.Ack,
                "reserved-address, : answers at 0x07, which is reserved"
            ),
            new(
                AnswerFeature.Ordinary,
                AnswerTo.OwnAddress,
                0x02,
                Given: Answer.Ack,
                Due: Answer.Ack,
                "reserved-address, : answers at 0x01, which is reserved"
            ),
            new(
                AnswerFeature.Ordinary,
                AnswerTo.OwnAddress,
                0xF0,
                Given: Answer.Ack,
                Due: Answer.Ack,
                "reserved-address, : answers at 0x78, which is reserved"
            ),
            new(AnswerFeature.Ordinary, AnswerTo.OwnAddress, 0x10, Given: Answer.Ack, Due: Answer.Ack, NoFindings),
        ];

    static void WaveHasItsFindings(WaveRow row) =>
        Equal(JudgeSlave(row.Wave).Summary(first => $"{first.Rule.Id}: {first.Message}"), row.Findings);

    static void AnswerHasItsFindings(AnswerRow row)
    {
        var answer = new Answer(row.Asked, row.Byte, row.Given, row.Due)
        {
            Feature = row.Subject,
            Place = default,
            By = Role.Slave,
            Began = default,
            Ended = default,
        };
        var checker = new Checker(StandardMode, Role.Slave);
        checker.Judge(answer);
        Equal(checker.Result().Summary(RuleKindAndWords), row.Findings);
    }

    static string RuleKindAndWords(Violation violation)
    {
        var words = violation.Message["The slave ".Length..^1];
        return $"{violation.Rule.Id}, {violation.Fault.Kind}: {words}";
    }

    static void WrongTurnsHaveKinds()
    {
        static string Kind(Wave wave) => JudgeSlave(wave).Violations.Single().First.Fault.Kind;

        Equal(Kind(Addressed.Clock(slave: false)), "receiver pulls SDA");
        Equal(Kind(AddressedToRead.Bits(0, 8, Wave.Slave).Clock(slave: false)), "transmitter keeps SDA");
    }

    static void HighSpeedLimitsStretches()
    {
        HasNoViolations(JudgeSlave(Stretched(afterBits: 0), Profile.HighSpeed));
        HasNoViolations(JudgeSlave(Stretched(afterBits: 1, firstByte: 0xA2), Profile.HighSpeed));
        HasNoViolations(JudgeSlave(Stretched(afterBits: 1), Profile.None));
        Same(JudgeSlave(Stretched(afterBits: 1), Profile.HighSpeed).BrokenRules(), "hs-entry");
        Same(JudgeSlave(Stretched(afterBits: 7), Profile.HighSpeed).BrokenRules(), "hs-entry");
    }

    /// <summary>After a master code, or another first byte, the slave stretches a clock of a data byte.</summary>
    static Wave Stretched(int afterBits, int firstByte = 0x09)
    {
        var wave = new Wave { Hold = Time.Ns(50) };
        wave.Start().Write(firstByte, acked: false).Restart().Write(0xA0).Bits(0, afterBits);
        return wave.Scl(false, Wave.Slave).Rise(master: false).Wait(PhaseTime).EndStretch();
    }
}
