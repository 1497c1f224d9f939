namespace I2cConformance.Tests;

/// <summary>Two masters on one bus, written edge by edge after UM10204 3.1.7 and 3.1.8.</summary>
internal static class ContestsTests
{
    const int Rival = 2;

    static readonly Time Phase = Time.Us(10);

    /// <summary>Both have made a START. The master has sent the 1 that begins 0xA0, and has lost to the rival's 0.</summary>
    static Wave Beaten => new Wave().Sda(false, Rival).Start().Rise().Wait(Phase);

    static Wave Begun => new Wave().Sda(false, Rival);

    static (string How, Wave Wave, Status Status, string Findings)[] Rows =>
        [
            ("waiting out a busy bus, and giving up", Begun.Wait(Phase), Status.Timeout, ""),
            ("reporting a loss on a busy bus", Begun.Wait(Phase), Status.Lost, ""),
            (
                "reporting a loss after the other's STOP",
                Ended(Begun),
                Status.Lost,
                "arbitration: reported lost arbitration after another master's STOP at idle bus"
            ),
            (
                "reporting success with no START",
                Ended(Begun),
                Status.Ok,
                "wire-matches-request: no START at end of the call"
            ),
            ("joining a START within tHD;STA", Begun.Wait(Time.Us(4)).Start().Rise(), Status.Lost, ""),
            (
                "joining it later",
                Begun.Wait(Time.Ns(4_001)).Start().Rise(),
                Status.Lost,
                "start-when-free: began while another master had the bus at START"
            ),
            (
                "joining it after its first fall",
                Begun.Wait(Time.Us(1)).Scl(false, Rival).Wait(Time.Us(1)).Sda(false),
                Status.Lost,
                "start-when-free: began while another master had the bus at address byte, bit 7"
            ),
            (
                "clocking with no START of its own",
                Begun.Wait(Time.Us(1)).Scl(false),
                Status.Lost,
                "start-when-free: began while another master had the bus at START"
            ),
            ("its own transaction after the other's", Ended(Begun).Start().Write(0xA0).Stop(), Status.Ok, ""),
            (
                "a wrong address there",
                Ended(Begun).Start().Write(0xA2).Stop(),
                Status.Ok,
                "wire-matches-request: wrong address at address byte"
            ),
            ("clocking to the end of the lost byte", Beaten.Scl(false).Bits(0xFF).Rise(), Status.Lost, ""),
            (
                "clocking into the next",
                Beaten.Scl(false).Bits(0xFF).Clock().Rise(),
                Status.Lost,
                "arbitration: went on clocking past the byte in which it had lost arbitration at data byte 1, bit 7"
            ),
            ("trying again after tBUF", Ended(Beaten).Start().Write(0xA0).Stop(), Status.Ok, ""),
            (
                "trying again at once",
                Ended(Beaten, Time.Us(1)).Start().Write(0xA0).Stop(),
                Status.Ok,
                "start-when-free: began at idle bus"
            ),
            (
                "a clock straight after the winner's STOP",
                Ended(Beaten, Time.Us(1)).Scl(false).Rise(),
                Status.Lost,
                "arbitration: went on clocking past the byte in which it had lost arbitration at idle bus"
            ),
            ("winning, and going on alone", Begun.Start().Sda(true, Rival).Write(0xA0).Stop(), Status.Ok, ""),
            (
                "winning, and reporting a loss",
                Begun.Start().Sda(true, Rival).Write(0xA0).Stop(),
                Status.Lost,
                "result-matches-wire: failure without cause at address byte, acknowledge bit"
            ),
            (
                "a short high phase after the other's long low one",
                Synchronised(Time.Ns(3_999)),
                Status.Lost,
                "clock-sync: counted its high phase from its own release at address byte, bit 7"
            ),
            ("a whole one", Synchronised(Time.Us(4)), Status.Lost, ""),
            (
                "a second clock inside the other's low phase",
                Begun.Start().Scl(false, Rival).Rise(master: false).Wait(Phase).Scl(false),
                Status.Lost,
                "clock-sync: counted its high phase from its own release at address byte, bit 7"
            ),
            (
                "following the other's fall",
                Begun.Sda(false).Wait(Phase).Scl(false, Rival).Wait(Time.Us(1)).Scl(false).Scl(true, Rival).Rise(),
                Status.Lost,
                ""
            ),
            (
                "moving SDA in a high phase",
                Begun.Start().Clock(master: false).Rise(master: false).Wait(Phase).Sda(true),
                Status.Lost,
                "clock-sync: moved SDA while SCL was high at address byte, bit 6"
            ),
            (
                "the same message as the other's",
                Together().Sda(false, Rival).Rise(master: false).Wait(Phase).Sda(true).Sda(true, Rival),
                Status.Ok,
                ""
            ),
            (
                "clocking to the end of a lost data byte",
                Together().Sda(false, Rival).Clock().Bits(0xFF).Rise(),
                Status.Lost,
                ""
            ),
            (
                "clocking past it",
                Together().Sda(false, Rival).Clock().Bits(0xFF).Clock().Rise(),
                Status.Lost,
                "arbitration: went on clocking past the byte in which it had lost arbitration at data byte 2, bit 7"
            ),
            (
                "clocking past a byte that was lost in its last bit",
                Begun.Start().Bits(0, 7).Clock().Clock().Clock().Rise(),
                Status.Lost,
                "arbitration: went on clocking past the byte in which it had lost arbitration at data byte 1, bit 7"
            ),
            (
                "clocking to the end of a byte that was lost in its acknowledge",
                Begun.Start().Bits(0).Rise().Wait(Phase).Scl(false).Rise(),
                Status.Lost,
                ""
            ),
            (
                "clocking on from there",
                Begun.Start().Bits(0).Clock().Clock().Rise(),
                Status.Lost,
                "arbitration: went on clocking past the byte in which it had lost arbitration at data byte 1, bit 7"
            ),
            (
                "a short first clock on a bus that the other has left",
                Ended(Begun).Start().Rise().Wait(Time.Us(1)).Scl(false).Bits(0x20, 7).Clock(slave: false).Stop(),
                Status.Ok,
                "t-high:  at address byte, bit 7"
            ),
            (
                "the same message as the other's, with a wrong result",
                Together().Sda(false, Rival).Rise(master: false).Wait(Phase).Sda(true).Sda(true, Rival),
                Status.Nack,
                "result-matches-wire: failure without cause at address byte, acknowledge bit"
            ),
            (
                "moving SDA in the first high phase",
                Begun.Start().Rise(master: false).Wait(Phase).Sda(true),
                Status.Lost,
                "clock-sync: moved SDA while SCL was high at address byte, bit 7"
            ),
        ];

    public static IEnumerable<Test> All() =>
        Rows.Select(row =>
            Case(row.How, () =>
                Equal(
                    CallsTests.Told(
                        row.Wave.Asked(row.Status, new Request(0x50, Direction.Write, [])) with
                        {
                            Devices = Simulation.WithRival,
                        }
                    ),
                    row.Findings
                )
            )
        );

    /// <summary>The rival's STOP, and a free bus.</summary>
    static Wave Ended(Wave wave, Time? free = null) => wave.Wait(Phase).Sda(true, Rival).Wait(free ?? Phase);

    static Wave Synchronised(Time high) =>
        Begun.Start().Scl(false, Rival).Rise(master: false).Wait(Phase).Scl(true, Rival).Wait(high).Scl(false).Rise();

    /// <summary>Both have sent 0xA0, and it has been acknowledged.</summary>
    static Wave Together()
    {
        var wave = Begun.Start();
        for (var bit = 7; bit >= 0; bit--)
            wave.Sda((0xA0 >> bit & 1) == 1, Rival).Clock((0xA0 >> bit & 1) == 1);
        return wave.Sda(true, Rival).Clock(slave: false);
    }
}
