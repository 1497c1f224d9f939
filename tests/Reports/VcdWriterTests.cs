using FsCheck;
using FsCheck.Fluent;

namespace I2cConformance.Tests;

internal static class VcdWriterTests
{
    static readonly Features Busy = new()
    {
        Nacks = true,
        Stretches = true,
        SlaveTiming = true,
        CombinedMessages = true,
        SeveralAddresses = true,
    };

    public static IEnumerable<Test> All() =>
        [.. PlainModes.Select(mode => Case($"sigrok-cli reads the scenario's bytes from a VCD in {mode.Name()}", () =>
                {
                    var scenario = new Scenario([
                        .. ScenarioGen
                            .Scenarios(ScenarioSpace.Of(new(mode)), Busy)
                            .Sample(25, new Rnd(3), 100)
                            .SelectMany(part => part.Transfers),
                    ]);
                    using var scratch = new Scratch();
                    using (var file = File.CreateText(scratch["t.vcd"]))
                        VcdWriter.Write(file, SimulationTests.Reference(scenario, mode));
                    var ran = scratch.Run(
                        "sigrok-cli",
                        "-i",
                        "t.vcd",
                        "-I",
                        "vcd",
                        "-P",
                        "i2c:scl=scl:sda=sda",
                        "-A",
                        "i2c=start:repeat-start:stop:ack:nack:address-read:address-write:data-read:data-write"
                    );
                    Equal(ran.Errors, "");
                    Same(
                        ran.Output.TrimEnd()
                            .Split('\n')
                            .Select(line => line["i2c-1: ".Length..])
                            .Where(line => line is not ("Read" or "Write")),
                        scenario.Transfers.SelectMany(Annotations)
                    );
                })), Case("GTKWave's converter keeps every signal of a counterexample", () =>
            {
                using var scratch = new Scratch();
                var report = Conformance.Replay(
                    Masters.BuiltIn("push-pull-sda-master"),
                    [Parsed("transfer; write 08")]
                );
                Equal(
                    scratch.Run("vcd2fst", Evidence.Save(report, scratch.Folder).Values.First().Waveform, "t.fst").Code,
                    0
                );
                Same(
                    scratch
                        .Run("fst2vcd", "t.fst")
                        .Output.Split('\n')
                        .Where(line => line.StartsWith("$var", StringComparison.Ordinal))
                        .Select(line => line.Split(' ')[4]),
                    "scl",
                    "sda",
                    "master_scl",
                    "master_sda",
                    "master_sda_driven_high",
                    "slave_scl",
                    "slave_sda",
                    "violation"
                );
            })];

    static IEnumerable<string> Annotations(Transfer transfer)
    {
        foreach (var (position, message) in transfer.Messages.Index())
        {
            yield return position == 0 ? "Start" : "Start repeat";
            for (var index = 0; index <= (message.NackAt ?? message.Data.Count); index++)
            {
                yield return index == 0
                    ? $"Address {message.Direction.Name()}: {message.Address:X2}"
                    : $"Data {message.Direction.Name()}: {message.Data[index - 1]:X2}";
                yield return index == message.NackAt
                || message.Direction == Direction.Read && index == message.Data.Count
                    ? "NACK"
                    : "ACK";
            }
            if (message.NackAt is not null)
                break;
        }
        yield return "Stop";
    }
}
