using static I2cConformance.Tests.CommonWaves;
using static I2cConformance.Tests.SpecChecks;

namespace I2cConformance.Tests;

/// <summary>What is read from a slave's trace, and what its behaviour is told. The slave is at 0x50.</summary>
internal static class SlaveDecodingTests
{
    public static IEnumerable<Test> All() =>
        [
            Case("the behaviour is told each event, and that a message was lost", BehaviourIsTold),
            Case("a run ends with its last sample, and keeps an unfinished message", RunEndsWithLastSample),
            Case("only whole clocks are counted, and an answer lies where it was given", AnswersHaveTheirPlaces),
        ];

    static void BehaviourIsTold()
    {
        var registerRead = Addressed
            .Write(7)
            .Restart()
            .Write(0xA1)
            .Read(0x12, acked: true)
            .Read(0x34, acked: false)
            .Stop();
        Same(
            Events(registerRead),
            "start 20",
            "address 190 50 Write True",
            "write 370 07 True",
            "start 410",
            "address 580 50 Read True",
            "read 600 12",
            "read 780 34",
            "stop 980"
        );

        var cutShort = Addressed.Bits(0, 1).Stop();
        Same(Events(cutShort), "start 20", "address 190 50 Write True", "lose 250", "stop 250");

        var lastReadAcked = AddressedToRead.Read(0xFF, acked: true).Stop();
        Same(Events(lastReadAcked), "start 20", "address 190 50 Read True", "read 210 FF", "lose 410", "stop 410");

        var voidMessage = new Wave().Start().Stop();
        Same(Events(voidMessage), "start 20", "stop 50");

        var anotherSlavesCutShort = new Wave().Start().Write(0xA2, acked: false).Bits(0, 1).Stop();
        Same(Events(anotherSlavesCutShort), "start 20", "address 190 51 Write False", "stop 250");

        var writeAfterNack = Addressed.Write(1, acked: false).Write(2).Stop();
        Same(
            Events(writeAfterNack),
            "start 20",
            "address 190 50 Write True",
            "write 370 01 False",
            "lose 590",
            "stop 590"
        );
    }

    static List<string> Events(Wave wave)
    {
        var oracle = new RecordingOracle();
        JudgeSlave(wave, oracle: oracle);
        return oracle.Events;
    }

    static void RunEndsWithLastSample()
    {
        var run = JudgeSlave(AddressedToRead.Wait(Time.Us(1)).Sda(true, Wave.Slave)).SlaveRun!;
        Equal(run.Span.To, Time.Us(211));
        Holds(!run.HoldsSda);
        Equal(run.Segments.Single().Address, 0x50);
    }

    static void AnswersHaveTheirPlaces()
    {
        var assessment = JudgeSlave(Addressed.Restart().Write(0xA1).Read(5, acked: false).Stop());
        var answers = assessment.SlaveRun!.Answers;
        Equal(assessment.Clocks, 27);
        Same(
            answers.Select(answer => $"{answer.To} {answer.Given} {answer.Span.From}-{answer.Span.To} {answer.Place}"),
            "OwnAddress 1 200 µs-210 µs address byte, acknowledge bit",
            "OwnAddress 1 410 µs-420 µs message 2, address byte, acknowledge bit",
            "Read 5 430 µs-580 µs message 2, data byte 1"
        );
    }
}
