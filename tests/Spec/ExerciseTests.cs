namespace I2cConformance.Tests;

/// <summary>A rule is exercised once for each thing that it is about, and by nothing else.</summary>
internal static class ExerciseTests
{
    static readonly Request Pointer = new(0x50, Direction.Write, [0xFF]),
        Fetch = new(0x50, Direction.Read, [0xFF]);

    /// <summary>36 pulses in two messages.</summary>
    static Wave RegisterRead =>
        new Wave().Start().Write(0xA0).Write(0xFF).Restart().Write(0xA1).Read(0xFF, acked: false).Stop();

    public static IEnumerable<Test> All() =>
        [
            Case("by a master's register read", () =>
                Equal(
                    Held(
                        Specification
                            .Of(Mode.Standard)
                            .Check(RegisterRead.Asked(Status.Ok, Pointer, Fetch), Role.Master),
                        except: ["t-su-dat", "t-hd-dat", "t-vd", "wired-and", "open-drain"]
                    ),
                    "sda-stable 2, ack-ninth-clock 4, nack-last-read 1, void-message 2, bus-released 1, stop-after-nack 1, f-scl 34, t-low 38, t-high 36, t-hd-sta 2, t-su-sta 1, t-su-sto 1, "
                        + "wire-matches-request 1, result-matches-wire 1, terminates 1, no-crash 1"
                )
            ),
            Case("by a slave's part in it", () =>
                Equal(
                    Held(
                        Specification
                            .Of(Mode.Standard)
                            .CheckSlave(RegisterRead.Trace, new ModelOracle(new RegisterFile()), DisturbanceKind.Start),
                        except: ["t-su-dat", "t-hd-dat", "t-vd", "wired-and", "open-drain"]
                    ),
                    "sda-stable 40, ack-ninth-clock 10, bus-released 1, terminates 1, no-crash 1, address-match 2, start-resets 1, slave-quiet 20, matches-model 2"
                )
            ),
            Case("by SMBus and its packet error code", () => Contains(
                    Held(
                        new Specification(
                            Limits.Of(Mode.Standard).With(Profile.Smbus | Profile.Pec),
                            Specification.BuiltInRules
                        ).Check(
                            new Wave { Hold = Time.Ns(300) }
                                .Start()
                                .Write(0xB4)
                                .Write(0x07)
                                .Restart()
                                .Write(0xB5)
                                .Read(0xD2, true)
                                .Read(0x3A, true)
                                .Read(0x30, false)
                                .Stop()
                                .Trace
                        )
                    ),
                    "smbus-timeout 6, smbus-extend 6, smbus-pec 1"
                )),
            .. from row in new (Wave Wave, string Held)[]
            {
                (new Wave().Start().Write(0x00).Write(0x06).Stop(), "general-call 1"),
                (new Wave().Start().Write(0x00).Stop(), ""),
                (
                    new Wave().Start().Write(0x01, acked: false).Restart().Write(0xA0).Stop(),
                    "reserved-address 1, reserved-ack 1"
                ),
                (new Wave().Start().Write(0x01, acked: false).Stop(), "reserved-address 1"),
                (new Wave().Start().Write(0x08, acked: false).Stop(), "reserved-address 1"),
                (
                    new Wave().Start().Write(0x08, acked: false).Restart().Write(0xA0).Stop(),
                    "reserved-address 1, reserved-ack 1, hs-entry 1"
                ),
                (
                    new Wave().Start().Write(0xF4).Write(0xA5).Restart().Write(0xF5).Read(1, acked: false).Stop(),
                    "ten-bit 2"
                ),
                (
                    new Wave()
                        .Start()
                        .Write(0xF8)
                        .Write(0xA0)
                        .Restart()
                        .Write(0xF9)
                        .Read(1, true)
                        .Read(2, true)
                        .Read(3, true)
                        .Read(1, true)
                        .Read(2, false)
                        .Stop(),
                    "device-id 1"
                ),
                (
                    new Wave().Start().Write(0xF8).Write(0xA0, acked: false).Restart().Write(0xF9, acked: false).Stop(),
                    ""
                ),
            }
            select Case($"by {string.Concat(Notation.Transactions(row.Wave.Lines))}", () =>
                Equal(
                    Held(
                        Specification.Of(Mode.Standard).Check(row.Wave.Lines),
                        except: [.. Specification.BuiltInRules.Except(AddressRules.All).Select(rule => rule.Id)]
                    ),
                    row.Held
                )
            ),
            Case("a report lists the rules of optional features only if they came up", () =>
                Same(
                    Specification
                        .BuiltInRules.Where(rule =>
                            !new RuleResult(rule, default).IsWorthListing
                            && new RuleResult(rule, new(1, 0, 0)).IsWorthListing
                        )
                        .Select(rule => rule.Id),
                    "port-bits",
                    "start-when-free",
                    "clock-sync",
                    "arbitration",
                    "reserved-address",
                    "reserved-ack",
                    "general-call",
                    "ten-bit",
                    "device-id",
                    "hs-entry",
                    "bus-clear",
                    "smbus-timeout",
                    "smbus-extend",
                    "smbus-pec"
                )
            ),
        ];

    static string Held(Assessment assessment, string[]? except = null)
    {
        Same(assessment.Violations.Select(group => group.First.Message));
        return string.Join(
            ", ",
            Specification
                .BuiltInRules.Zip(assessment.Tallies)
                .Where(pair => pair.Second.Held > 0 && except?.Contains(pair.First.Id) != true)
                .Select(pair => $"{pair.First.Id} {pair.Second.Held}")
        );
    }
}
