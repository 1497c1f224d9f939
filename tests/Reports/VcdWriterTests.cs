using FsCheck;
using FsCheck.Fluent;

namespace I2cConformance.Tests;

/// <summary>The tools that users view waveforms with read the dumps that the suite writes.</summary>
internal static class VcdWriterTests
{
    const string SigrokAnnotations =
        "i2c=start:repeat-start:stop:ack:nack:address-read:address-write:data-read:data-write";

    static readonly Features ManyFeatures = new()
    {
        Nacks = true,
        Stretches = true,
        SlaveTiming = true,
        CombinedMessages = true,
        SeveralAddresses = true,
    };

    public static IEnumerable<Test> All() =>
        [
            .. PlainModes.Select(mode =>
                Case($"sigrok-cli reads the scenario's bytes from a VCD in {mode.Name()}", () => SigrokDecodes(mode))
            ),
            Case("GTKWave's converter keeps every signal of a counterexample", GtkWaveKeepsSignals),
        ];

    static void SigrokDecodes(Mode mode)
    {
        var scenarios = ScenarioGen.Scenarios(ScenarioSpace.Of(new(mode)), ManyFeatures).Sample(25, new Rnd(3), 100);
        var scenario = new Scenario([.. scenarios.SelectMany(part => part.Transfers)]);
        using var scratch = new Scratch();
        using (var file = File.CreateText(scratch["t.vcd"]))
            VcdWriter.Write(file, SimulationTests.Reference(scenario, mode));

        string[] arguments = ["-i", "t.vcd", "-I", "vcd", "-P", "i2c:scl=scl:sda=sda", "-A", SigrokAnnotations];
        var ran = scratch.Run("sigrok-cli", arguments);
        Equal(ran.Errors, "");
        var annotations = ran.Output.TrimEnd().Split('\n').Select(line => line["i2c-1: ".Length..]);
        Same(annotations.Where(line => line is not ("Read" or "Write")), scenario.Transfers.SelectMany(Annotations));
    }

    static void GtkWaveKeepsSignals()
    {
        using var scratch = new Scratch();
        var report = Conformance.Replay(Masters.BuiltIn("push-pull-sda-master"), [ParseScenario("transfer; write 08")]);
        var saved = Evidence.Save(report, scratch.Folder);
        var toFst = scratch.Run("vcd2fst", saved.Values.First().Waveform, "t.fst");
        Equal(toFst.Code, 0);

        var backToVcd = scratch.Run("fst2vcd", "t.fst");
        var variables = backToVcd.Output.Split('\n').Where(line => line.StartsWith("$var", StringComparison.Ordinal));
        Same(
            variables.Select(line => line.Split(' ')[4]),
            "scl",
            "sda",
            "master_scl",
            "master_sda",
            "master_sda_driven_high",
            "slave_scl",
            "slave_sda",
            "violation"
        );
    }

    /// <summary>What sigrok-cli prints for a transfer.</summary>
    static IEnumerable<string> Annotations(Transfer transfer)
    {
        foreach (var (position, message) in transfer.Messages.Index())
        {
            yield return position == 0 ? "Start" : "Start repeat";
            var lastByte = message.NackAt ?? message.Data.Count;
            for (var index = 0; index <= lastByte; index++)
            {
                yield return index == 0
                    ? $"Address {message.Direction.Name()}: {message.Address:X2}"
                    : $"Data {message.Direction.Name()}: {message.Data[index - 1]:X2}";
                var endsRead = message.Direction == Direction.Read && index == message.Data.Count;
                yield return index == message.NackAt || endsRead ? "NACK" : "ACK";
            }
            if (message.NackAt is not null)
                break;
        }
        yield return "Stop";
    }
}
