namespace I2cConformance.Tests;

/// <summary>SMBus's time-outs and packet error code, and whose fault each lapse is.</summary>
internal static class SmbusTests
{
    static readonly Time Phase = Time.Us(10);

    static readonly Request Command = new(0x5A, Direction.Write, [7]);

    static Wave Addressed =>
        new Wave { Hold = Time.Ns(300) }
            .Start()
            .Write(0xB4);

    /// <summary>The example in the MLX90614's data sheet, up to its code, which is 0x30.</summary>
    static Wave Word => Addressed.Write(0x07).Restart().Write(0xB5).Read(0xD2, true);

    static (string How, Trace Trace, string Findings)[] Codes =>
        [
            ("the right code", Reading(0x30, Status.Ok), ""),
            (
                "a wrong code, refused",
                Reading(0x31, Status.Error),
                "smbus-pec wrong code by Slave at message 2, data byte 3"
            ),
            (
                "a wrong code, accepted",
                Reading(0x31, Status.Ok),
                "smbus-pec wrong code by Slave at message 2, data byte 3, smbus-pec accepted by Master at message 2, data byte 3"
            ),
            (
                "a read that is refused",
                Addressed.Write(7).Restart().Write(0xB5, acked: false).Stop().Asked(Status.Error, Command, Fetch(0x30)),
                ""
            ),
            (
                "a read that stops before the code",
                Word.Read(0x3A, false).Stop().Asked(Status.Ok, Command, Fetch(0x30)),
                "smbus-pec wrong code by Slave at message 2, data byte 2, smbus-pec accepted by Master at message 2, data byte 2"
            ),
            (
                "a read of nothing but a wrong code",
                new Wave()
                    .Start()
                    .Write(0xB5)
                    .Read(1, false)
                    .Stop()
                    .Asked(Status.Ok, new Request(0x5A, Direction.Read, [1])),
                "smbus-pec wrong code by Slave at data byte 1, smbus-pec accepted by Master at data byte 1"
            ),
            (
                "a write with a wrong code",
                Addressed.Write(7).Write(1).Stop().Asked(Status.Ok, Command with { Data = [7, 2] }),
                "smbus-pec wrong code by Master at data byte 2"
            ),
            (
                "a write that ends at its address",
                Addressed.Stop().Asked(Status.Ok, Command),
                "smbus-pec wrong length by Master at data byte 1, bit 7"
            ),
        ];

    public static IEnumerable<Test> All() =>
        [
            .. Codes.Select(row => Case(row.How, () => Equal(Told(Profile.Pec, row.Trace), row.Findings))),
            .. from row in new[]
            {
                (Waited: 24_800, Findings: "early time-out"),
                (Waited: 25_000, Findings: ""),
                (Waited: 35_000, Findings: ""),
                (Waited: 35_001, Findings: "no time-out"),
            }
            select Case($"giving up after {row.Waited} µs", () =>
                Equal(
                    string.Concat(
                        Broken(Profile.Smbus, Held.Wait(Time.Us(row.Waited)).Sda(true).Asked(Status.Timeout, Command))
                            .Select(violation => violation.Fault.Kind)
                    ),
                    row.Findings
                )
            ),
            Case("a master may give up once a slave's stretches add up to 25 ms, and report a NACK", () =>
                Same(
                    ((int[])[10_000, 9_800]).Select(waited =>
                        string.Concat(
                            Broken(
                                    Profile.Smbus,
                                    Held.Wait(Time.Ms(15))
                                        .Scl(true, Wave.Slave)
                                        .Wait(Phase)
                                        .Scl(false)
                                        .Clock(master: false)
                                        .Scl(false, Wave.Slave)
                                        .Rise()
                                        .Wait(Time.Us(waited))
                                        .Asked(Status.Nack, Command)
                                )
                                .Select(violation => violation.Fault.Kind)
                        )
                    ),
                    "",
                    "early time-out"
                )
            ),
            Case("a slave's stretch is not put down to the master", () =>
                Equal(
                    Told(
                        Profile.Smbus,
                        Held.Wait(Time.Ms(20))
                            .Scl(true, Wave.Slave)
                            .Wait(Phase)
                            .Scl(false)
                            .Bits(7, 7)
                            .Clock(slave: false)
                            .Stop()
                            .Asked(Status.Ok, Command)
                    ),
                    ""
                )
            ),
            Case("a byte may not go on after a low phase of over 35 ms, whoever made it", () =>
                Same(
                    ((int[])[34_990, 34_991]).Select(stretch =>
                        Broken(
                                Profile.Smbus,
                                Held.Wait(Time.Us(stretch))
                                    .Scl(true, Wave.Slave)
                                    .Wait(Phase)
                                    .Scl(false)
                                    .Bits(7, 7)
                                    .Clock(slave: false)
                                    .Stop()
                                    .Trace
                            )
                            .Count(violation => violation.Fault.Kind == "no time-out")
                    ),
                    0,
                    1
                )
            ),
            Case("a clock is too slow only if every period of a byte is", () =>
            {
                static Trace Paced(Time firstLows)
                {
                    var wave = new Wave
                    {
                        Hold = Time.Ns(300),
                        Low = firstLows,
                        High = Time.Us(50),
                    }
                        .Start()
                        .Bits(2, 2);
                    wave.Low = Time.Us(70);
                    return wave.Bits(0x34, 6).Clock(slave: false).Stop().Trace;
                }
                Same(Broken(Profile.Smbus, Paced(Time.Us(50))));
                Same(
                    Broken(Profile.Smbus, Paced(Time.Us(60)))
                        .Select(violation => violation.Measurement!.Interval.Length),
                    Time.Us(110)
                );
            }),
        ];

    static Wave Held => Addressed.Scl(false, Wave.Slave).Rise(master: false);

    static Request Fetch(int code) => new(0x5A, Direction.Read, [0xD2, 0x3A, (byte)code]);

    static Trace Reading(int code, Status status) =>
        Word.Read(0x3A, true).Read(code, false).Stop().Asked(status, Command, Fetch(code));

    static IEnumerable<Violation> Broken(Profile profile, Trace trace) =>
        new Specification(Limits.Of(Mode.Standard).With(profile), Specification.BuiltInRules)
            .Check(trace)
            .Violations.Select(group => group.First);

    static string Told(Profile profile, Trace trace) =>
        string.Join(
            ", ",
            Broken(profile, trace)
                .Select(violation =>
                    $"{violation.Rule.Id} {violation.Fault.Kind} by {violation.Fault.Culprit} at {violation.Place}"
                )
        );
}
