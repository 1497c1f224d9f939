namespace I2cConformance.Tests;

/// <summary>What a slave is told, and how each lapse is put in words. The slave is a register file at 0x50, and the traces are written edge by edge.</summary>
internal static class DialogueTests
{
    static readonly Time Phase = Time.Us(10);

    static Wave Addressed => new Wave().Start().Write(0xA0);

    static Wave Writing => Addressed.Write(7);

    static (string How, Wave Wave, string Findings)[] Plain =>
        [
            (
                "SDA on a free bus",
                new Wave().Sda(false, Wave.Slave),
                "slave-quiet: The slave pulled SDA low on a free bus."
            ),
            (
                "SDA inside an address",
                new Wave().Start().Clock(slave: false),
                "slave-quiet: The slave held SDA low with no part in the transfer."
            ),
            (
                "SDA pulled in a high phase",
                Addressed.Rise().Wait(Phase).Sda(false, Wave.Slave),
                "sda-stable: The slave pulled SDA low while SCL was high."
            ),
            (
                "SDA let go in a high phase",
                new Wave().Start().Bits(0xA0).Rise(slave: false).Wait(Phase).Sda(true, Wave.Slave),
                "sda-stable: The slave let go of SDA while SCL was high."
            ),
            (
                "SDA against the master's bit",
                Addressed.Clock(slave: false),
                "ack-ninth-clock: The slave held SDA low for the master's bit."
            ),
            (
                "SDA against the master's acknowledge",
                new Wave().Start().Write(0xA1).Bits(0, 8, Wave.Slave).Clock(slave: false),
                "ack-ninth-clock: The slave held SDA low for the master's acknowledge."
            ),
            (
                "a neighbour's address",
                new Wave().Start().Write(0xA3),
                "address-match: The slave acknowledged 0x51, which is not its address."
            ),
            (
                "its own read refused",
                new Wave().Start().Write(0xA1, acked: false),
                "address-match: The slave did not acknowledge a read at its address, 0x50."
            ),
            (
                "a byte refused",
                Writing.Write(9, acked: false),
                "matches-model: The slave did not acknowledge the byte 0x09."
            ),
            (
                "a wrong second byte",
                Writing
                    .Write(1)
                    .Write(2)
                    .Restart()
                    .Write(0xA0)
                    .Write(7)
                    .Restart()
                    .Write(0xA1)
                    .Read(1, true)
                    .Read(3, false),
                "matches-model: The slave sent 0x03 where 0x02 was due."
            ),
            (
                "the CBUS address",
                new Wave().Start().Write(0x02),
                "reserved-ack: The slave acknowledged the first byte 0x02, which is the CBUS address."
            ),
            (
                "a master code",
                new Wave().Start().Write(0x0F),
                "reserved-ack: The slave acknowledged the first byte 0x0F, which is a High-speed master code."
            ),
            (
                "a reserved address",
                new Wave().Start().Write(0x04),
                "reserved-address: The slave acknowledged the first byte 0x04, which is reserved."
            ),
            (
                "the last ordinary address",
                new Wave().Start().Write(0xEF),
                "address-match: The slave acknowledged 0x77, which is not its address."
            ),
            (
                "a 10-bit first byte, and whatever follows",
                new Wave().Start().Write(0xF0).Read(0x12, acked: true).Stop(),
                ""
            ),
            (
                "SDA after refusing the general call",
                new Wave().Start().Write(0, acked: false).Clock(slave: false),
                "slave-quiet: The slave held SDA low with no part in the transfer."
            ),
            (
                "no address after a void message",
                new Wave().Start().Stop().Start().Write(0xA0, acked: false),
                "start-resets: After a START that did not follow a whole transaction, the slave did not acknowledge a write at its address, 0x50."
            ),
            (
                "no address after a whole transaction",
                Addressed.Stop().Start().Write(0xA0, acked: false),
                "address-match: The slave did not acknowledge a write at its address, 0x50."
            ),
            (
                "no address after a repeated START",
                Addressed.Restart().Write(0xA0, acked: false),
                "start-resets: After a START that did not follow a whole transaction, the slave did not acknowledge a write at its address, 0x50."
            ),
            (
                "a lapse once it has answered again",
                Addressed.Bits(0, 1).Restart().Write(0xA0).Stop().Start().Write(0xA0, acked: false),
                "address-match: The slave did not acknowledge a write at its address, 0x50."
            ),
            (
                "a lapse in the first data byte after a repeated START",
                Addressed.Restart().Write(0xA2, acked: false).Clock(slave: false),
                "slave-quiet: The slave held SDA low with no part in the transfer."
            ),
            (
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

    /// <summary>A wrong answer in an optional feature, with its rule, kind and words.</summary>
    static (Topic Subject, Asked Asked, byte Byte, int Given, int Due, string Finding)[] Special =>
        [
            (
                Topic.GeneralCall,
                Asked.OwnAddress,
                0x00,
                0,
                1,
                "general-call, missing ACK of an address: did not acknowledge the general call"
            ),
            (
                Topic.GeneralCall,
                Asked.WrittenByte,
                0x06,
                0,
                1,
                "general-call, missing ACK of a byte: did not acknowledge the byte 0x06"
            ),
            (
                Topic.DeviceId,
                Asked.OwnAddress,
                0xF8,
                0,
                1,
                "device-id, missing ACK of an address: did not acknowledge the device ID address"
            ),
            (
                Topic.DeviceId,
                Asked.OwnAddress,
                0xF9,
                1,
                0,
                "device-id, wrong ACK of an address: acknowledged a read that no write had selected it for"
            ),
            (Topic.DeviceId, Asked.Read, 0x12, 0x12, 0x13, "device-id, data: sent 0x12 where 0x13 was due"),
            (
                Topic.TenBit,
                Asked.OwnAddress,
                0xF6,
                1,
                0,
                "ten-bit, wrong ACK of an address: acknowledged the first byte 0xF6, which begins another slave's address"
            ),
            (
                Topic.TenBit,
                Asked.OwnAddress,
                0xF2,
                1,
                0,
                "ten-bit, wrong ACK of an address: acknowledged the first byte 0xF2, which begins another slave's address"
            ),
            (
                Topic.TenBit,
                Asked.OwnAddress,
                0xF5,
                1,
                0,
                "ten-bit, wrong ACK of an address: acknowledged a read that no write had selected it for"
            ),
            (
                Topic.TenBit,
                Asked.WrittenByte,
                0xA6,
                1,
                0,
                "ten-bit, wrong ACK of a byte: acknowledged 0xA6, which names another slave"
            ),
            (
                Topic.Pec,
                Asked.Read,
                0x31,
                0x31,
                0x30,
                "smbus-pec, data: sent 0x31 where the packet error code 0x30 was due"
            ),
            (
                Topic.Pec,
                Asked.WrittenByte,
                0x30,
                0,
                1,
                "smbus-pec, missing ACK of a byte: did not acknowledge 0x30, which is the right packet error code"
            ),
            (
                Topic.Ordinary,
                Asked.OwnAddress,
                0xA0,
                1,
                0,
                "matches-model, acknowledge: acknowledged its address when it should have been busy"
            ),
            (
                Topic.Ordinary,
                Asked.WrittenByte,
                0x07,
                1,
                0,
                "matches-model, acknowledge: acknowledged the byte 0x07, which it should have refused"
            ),
            (Topic.Ordinary, Asked.OwnAddress, 0x0F, 1, 1, "reserved-address, : answers at 0x07, which is reserved"),
            (Topic.Ordinary, Asked.OwnAddress, 0x02, 1, 1, "reserved-address, : answers at 0x01, which is reserved"),
            (Topic.Ordinary, Asked.OwnAddress, 0xF0, 1, 1, "reserved-address, : answers at 0x78, which is reserved"),
            (Topic.Ordinary, Asked.OwnAddress, 0x10, 1, 1, ""),
        ];

    /// <summary>How long SCL is low inside a byte, and whether the slave then acknowledges it.</summary>
    static (int Microseconds, bool Acked, string Findings)[] Pauses =>
        [
            (900, false, "matches-model"),
            (1_000, false, "smbus-timeout"),
            (24_900, false, "smbus-timeout"),
            (24_900, true, ""),
            (25_000, false, ""),
            (25_000, true, ""),
            (34_900, true, ""),
            (35_000, true, "smbus-timeout"),
            (35_000, false, ""),
        ];

    public static IEnumerable<Test> All() =>
        [
            .. Plain.Select(row =>
                Case(row.How, () =>
                    Equal(
                        string.Join(
                            '\n',
                            Judged(row.Wave).Violations.Select(group => $"{group.First.Rule.Id}: {group.First.Message}")
                        ),
                        row.Findings
                    )
                )
            ),
            .. Special.Select(row => Case($"{row.Subject}, {row.Asked} 0x{row.Byte:X2}", () =>
                {
                    var checker = new Checker(Specification.Of(Mode.Standard), Role.Slave);
                    checker.Judge(
                        new Answer(row.Asked, row.Byte, row.Given, row.Due)
                        {
                            Subject = row.Subject,
                            Place = default,
                            By = Role.Slave,
                            Began = default,
                            Ended = default,
                        }
                    );
                    Equal(
                        string.Concat(
                            checker
                                .Result()
                                .Violations.Select(broken =>
                                    $"{broken.First.Rule.Id}, {broken.First.Fault.Kind}: {broken.First.Message["The slave ".Length..^1]}"
                                )
                        ),
                        row.Finding
                    );
                })),
            Case("the two ways to take the other side's clock are told apart", () =>
                Same(
                    (
                        (Wave[])
                            [
                                Addressed.Clock(slave: false),
                                new Wave().Start().Write(0xA1).Bits(0, 8, Wave.Slave).Clock(slave: false),
                            ]
                    ).Select(wave => Judged(wave).Violations.Single().First.Fault.Kind),
                    "receiver pulls SDA",
                    "transmitter keeps SDA"
                )
            ),
            Case("in High-speed mode a slave stretches only after an acknowledge", () =>
            {
                static IEnumerable<string> Broken(int bits, int code = 0x09, Profile profile = Profile.HighSpeed) =>
                    Judged(
                        new Wave { Hold = Time.Ns(50) }
                            .Start()
                            .Write(code, acked: false)
                            .Restart()
                            .Write(0xA0)
                            .Bits(0, bits)
                            .Scl(false, Wave.Slave)
                            .Rise(master: false)
                            .Wait(Phase)
                            .Scl(true, Wave.Slave)
                            .Wait(Phase)
                            .Scl(false),
                        profile
                    )
                        .Violations.Select(group => group.First.Rule.Id);
                Same([.. Broken(0), .. Broken(1, code: 0xA2), .. Broken(1, profile: Profile.None)]);
                Same([.. Broken(1), .. Broken(7)], "hs-entry", "hs-entry");
            }),
            .. Pauses.Select(row =>
                Case($"on SMBus, {(row.Acked ? "an ACK" : "a NACK")} after SCL was low for {row.Microseconds} µs", () =>
                    Equal(
                        string.Concat(
                            Judged(
                                Writing
                                    .Bits(0, 3)
                                    .Wait(Time.Us(row.Microseconds) - Phase)
                                    .Bits(0, 5)
                                    .Clock(slave: !row.Acked)
                                    .Stop(),
                                Profile.Smbus
                            )
                                .Violations.Select(broken => broken.First.Rule.Id)
                        ),
                        row.Findings
                    )
                )
            ),
            Case("on SMBus, a slave may stretch a transaction by 25 ms in all", () =>
            {
                static Wave Stretched(Wave wave, Time length) =>
                    wave.Scl(false, Wave.Slave)
                        .Rise(master: false)
                        .Wait(length)
                        .Scl(true, Wave.Slave)
                        .Wait(Phase)
                        .Scl(false)
                        .Bits(0, 7)
                        .Clock(slave: false);
                static IEnumerable<string> Broken(Wave wave) =>
                    Judged(wave.Stop(), Profile.Smbus).Violations.Select(group => group.First.Rule.Id);
                Same(Broken(Stretched(Stretched(Addressed, Time.Ms(15)), Time.Ms(10))));
                Same(Broken(Stretched(Stretched(Addressed, Time.Ms(15)), Time.Us(10_001))), "smbus-extend");
                Same(Broken(Stretched(Stretched(Addressed, Time.Ms(15)).Stop().Start().Write(0xA0), Time.Ms(15))));
            }),
            Case("the behaviour is told each event, and that a message was lost", () =>
            {
                Same(
                    Told(Writing.Restart().Write(0xA1).Read(0x12, true).Read(0x34, false).Stop()),
                    "start 20",
                    "address 190 50 Write True",
                    "write 370 07 True",
                    "start 410",
                    "address 580 50 Read True",
                    "read 600 12",
                    "read 780 34",
                    "stop 980"
                );
                Same(
                    Told(Addressed.Bits(0, 1).Stop()),
                    "start 20",
                    "address 190 50 Write True",
                    "lose 250",
                    "stop 250"
                );
                Same(
                    Told(new Wave().Start().Write(0xA1).Read(0xFF, acked: true).Stop()),
                    "start 20",
                    "address 190 50 Read True",
                    "read 210 FF",
                    "lose 410",
                    "stop 410"
                );
                Same(Told(new Wave().Start().Stop()), "start 20", "stop 50");
                Same(
                    Told(new Wave().Start().Write(0xA2, acked: false).Bits(0, 1).Stop()),
                    "start 20",
                    "address 190 51 Write False",
                    "stop 250"
                );
                Same(
                    Told(Addressed.Write(1, acked: false).Write(2).Stop()),
                    "start 20",
                    "address 190 50 Write True",
                    "write 370 01 False",
                    "lose 590",
                    "stop 590"
                );
            }),
            Case(
                "after a pause that may be a time-out, the behaviour is told, and a slave that had no part still has none",
                () =>
                {
                    var listener = new Listener();
                    Judged(Addressed.Wait(Time.Ms(30)).Clock(), Profile.Smbus, listener);
                    Equal(listener.Events[^1], "lose 30220");
                    Same(
                        Judged(
                            new Wave().Start().Write(0xA2, acked: false).Wait(Time.Ms(30)).Clock(slave: false),
                            Profile.Smbus
                        )
                            .Violations.Select(group => group.First.Rule.Id),
                        "slave-quiet"
                    );
                }
            ),
            Case("a time-out ends with its message", () =>
                Same(
                    Judged(Addressed.Wait(Time.Ms(35)).Clock().Stop().Start().Clock(slave: false), Profile.Smbus)
                        .Violations.Select(group => group.First.Fault.Kind),
                    "provoked"
                )
            ),
            Case("a slave's times are not judged under noise, nor across an SMBus time-out", () =>
            {
                static Wave Late(Time after) =>
                    new Wave()
                        .Start()
                        .Bits(0xA0)
                        .Sda(true)
                        .Wait(after)
                        .Sda(false, Wave.Slave)
                        .Wait(Time.Ns(100))
                        .Scl(true)
                        .Wait(Phase)
                        .Scl(false);
                static bool Breaks(Trace trace, Profile profile) =>
                    new Specification(Limits.Of(Mode.Standard) with { Profile = profile }, [TimingRules.DataSetup])
                        .CheckSlave(trace, new Listener(), DisturbanceKind.None)
                        .Violations.Count > 0;
                var noisy = Late(Phase).Trace with
                {
                    Noise = [new(DisturbanceKind.Spike, Line.Sda, Time.Us(1), Time.Us(2))],
                };
                Same(
                    [
                        Breaks(Late(Phase).Trace, Profile.Smbus),
                        Breaks(Late(Time.Ms(2)).Trace, Profile.None),
                        Breaks(Late(Time.Ms(2)).Trace, Profile.Smbus),
                        Breaks(noisy, Profile.None),
                    ],
                    true,
                    true,
                    false,
                    false
                );
            }),
            Case("a slave that lapses has not survived the noise before it", () =>
                Equal(Spiked(35).TallyOf(SlaveRules.SpikeFilter.Id), new(Held: 0, Violated: 1, Undecidable: 0))
            ),
            Case("noise hides the master's drive, and never the slave's", () =>
            {
                var trace = new Wave().Sda(false).Sda(false, Wave.Slave).Trace with
                {
                    Noise = [new(DisturbanceKind.Spike, Line.Sda, Time.Us(20), Time.Us(21))],
                };
                Equal(Noise.Filtered(trace)[1].Drives, new Drives().With(Wave.Slave, Line.Sda, Level.Low));
            }),
            Case("a run ends with its last sample, and keeps an unfinished message", () =>
            {
                var run = Judged(new Wave().Start().Write(0xA1).Wait(Time.Us(1)).Sda(true, Wave.Slave)).SlaveRun!;
                Equal((run.Span.To, run.HoldsSda, run.Segments.Single().Address), (Time.Us(211), false, 0x50));
            }),
            Case("a lapse after a spike is marked at the spike, and one after a repeated START from that START", () =>
            {
                Same(
                    ((Assessment[])[Spiked(35), Judged(Addressed.Restart().Write(0xA0, acked: false))]).Select(
                        assessment => assessment.Violations.Single().First.From
                    ),
                    Time.Us(35),
                    Time.Us(230)
                );
            }),
            Case("only whole clocks are counted, and an answer lies where it was given", () =>
            {
                var assessment = Judged(Addressed.Restart().Write(0xA1).Read(5, acked: false).Stop());
                Equal(assessment.Clocks, 27);
                Same(
                    assessment.SlaveRun!.Answers.Select(answer =>
                        $"{answer.Asked} {answer.Given} {answer.Span.From}-{answer.Span.To} {answer.Place}"
                    ),
                    "OwnAddress 1 200 µs-210 µs address byte, acknowledge bit",
                    "OwnAddress 1 410 µs-420 µs message 2, address byte, acknowledge bit",
                    "Read 5 430 µs-580 µs message 2, data byte 1"
                );
            }),
            Case("a lapse is put down to noise only if the noise came first", () =>
            {
                static string Blamed(int microseconds) => Spiked(microseconds).Violations.Single().First.Rule.Id;
                Same([Blamed(35), Blamed(215)], "spike-filter", "address-match");
            }),
        ];

    static Assessment Judged(Wave wave, Profile profile = Profile.None, IOracle? oracle = null) =>
        new Specification(Limits.Of(Mode.Standard) with { Profile = profile }, Specification.BuiltInRules).CheckSlave(
            wave.Trace,
            oracle ?? new ModelOracle(new RegisterFile()),
            DisturbanceKind.Start | DisturbanceKind.LongLow
        );

    /// <summary>The slave misses its address, and SDA has a spike at this time.</summary>
    static Assessment Spiked(int microseconds) =>
        Specification
            .Of(Mode.Standard)
            .CheckSlave(
                new Wave().Start().Write(0xA0, acked: false).Stop().Trace with
                {
                    Noise =
                    [
                        new(
                            DisturbanceKind.Spike,
                            Line.Sda,
                            Time.Us(microseconds),
                            Time.Us(microseconds) + Time.Ns(40)
                        ),
                    ],
                },
                new ModelOracle(new RegisterFile()),
                DisturbanceKind.Spike
            );

    static List<string> Told(Wave wave)
    {
        var listener = new Listener();
        Judged(wave, oracle: listener);
        return listener.Events;
    }

    /// <summary>It is at 0x50, and allows every answer.</summary>
    sealed class Listener : IOracle
    {
        public List<string> Events { get; } = [];

        public void Start(Time at) => Note("start", at);

        public void Stop(Time at) => Note("stop", at);

        public void Lose(Time at) => Note("lose", at);

        public Allowed? Address(Time at, int address, Direction direction, bool acked) =>
            Note("address", at, $" {address:X2} {direction} {acked}", acked ? 1 : 0) is var allowed && address == 0x50
                ? allowed
                : null;

        public Allowed Write(Time at, byte value, bool acked) =>
            Note("write", at, $" {value:X2} {acked}", acked ? 1 : 0);

        public Allowed Read(Time at, byte sent) => Note("read", at, $" {sent:X2}", sent);

        Allowed Note(string what, Time at, string details = "", int answer = 0)
        {
            Events.Add($"{what} {at.Nanoseconds / 1_000}{details}");
            return new(answer, 0);
        }
    }
}
