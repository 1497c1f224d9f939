using static I2cConformance.Tests.CommonWaves;
using static I2cConformance.Tests.SpecChecks;

namespace I2cConformance.Tests;

/// <summary>Two masters on one bus, after UM10204 3.1.7 and 3.1.8. The target is asked to probe 0x50.</summary>
internal static class SharedBusTests
{
    /// <summary>What the master did, the status that it returned, and the faults that must be found.</summary>
    sealed record Row(string Name, Wave Wave, Status Status, string Findings);

    public static IEnumerable<Test> All() => CaseForEach(Rows, row => row.Name, HasItsFindings);

    static Wave RivalStarted => new Wave().Sda(false, Wave.Rival);

    /// <summary>Both have made a START. The master has sent the first 1 of 0xA0, and lost to the rival's 0.</summary>
    static Wave Beaten => RivalStarted.Start().Rise().Wait(PhaseTime);

    /// <summary>From a high phase, the rival makes a clock and then a repeated START.</summary>
    static Wave RivalRestarts(Wave wave)
    {
        wave.Scl(false, Wave.Rival).Wait(PhaseTime).Sda(true, Wave.Rival).Wait(PhaseTime);
        return wave.Scl(true, Wave.Rival).Wait(PhaseTime).Sda(false, Wave.Rival);
    }

    static Row[] Rows =>
        [
            new("waiting out a busy bus, and giving up", RivalStarted.Wait(PhaseTime), Status.Timeout, NoFindings),
            new("reporting a loss on a busy bus", RivalStarted.Wait(PhaseTime), Status.Lost, NoFindings),
            new(
                "reporting a loss after the other's STOP",
                RivalStops(RivalStarted),
                Status.Lost,
                "arbitration: reported lost arbitration after another master's STOP at idle bus"
            ),
            new(
                "reporting success with no START",
                RivalStops(RivalStarted),
                Status.Ok,
                "wire-matches-request: no START at end of the call"
            ),
            new(
                "joining a START within tHD;STA",
                RivalStarted.Wait(Time.Us(4)).Start().Rise(),
                Status.Lost,
                NoFindings
            ),
            new(
                "joining it later",
                RivalStarted.Wait(Time.Ns(4_001)).Start().Rise(),
                Status.Lost,
                "start-when-free: began while another master had the bus at START"
            ),
            new(
                "joining it after its first fall",
                RivalStarted.Wait(Time.Us(1)).Scl(false, Wave.Rival).Wait(Time.Us(1)).Sda(false),
                Status.Lost,
                "start-when-free: began while another master had the bus at address byte, bit 7"
            ),
            new(
                "joining the other's repeated START",
                RivalRestarts(RivalStarted.Wait(PhaseTime)).Wait(Time.Us(1)).Sda(false),
                Status.Lost,
                "start-when-free: began while another master had the bus at START"
            ),
            new(
                "clocking after the winner's repeated START",
                RivalRestarts(Beaten).Wait(PhaseTime).Scl(false),
                Status.Lost,
                "arbitration: went on clocking past the byte in which it had lost arbitration at START"
            ),
            new(
                "clocking with no START of its own",
                RivalStarted.Wait(Time.Us(1)).Scl(false),
                Status.Lost,
                "start-when-free: began while another master had the bus at START"
            ),
            new(
                "its own transaction after the other's",
                RivalStops(RivalStarted).Start().Write(0xA0).Stop(),
                Status.Ok,
                NoFindings
            ),
            new(
                "a wrong address there",
                RivalStops(RivalStarted).Start().Write(0xA2).Stop(),
                Status.Ok,
                "wire-matches-request: wrong address at address byte"
            ),
            new("clocking to the end of the lost byte", Beaten.Scl(false).Bits(0xFF).Rise(), Status.Lost, NoFindings),
            new(
                "clocking into the next",
                Beaten.Scl(false).Bits(0xFF).Clock().Rise(),
                Status.Lost,
                "arbitration: went on clocking past the byte in which it had lost arbitration at data byte 1, bit 7"
            ),
            new("trying again after tBUF", RivalStops(Beaten).Start().Write(0xA0).Stop(), Status.Ok, NoFindings),
            new(
                "trying again at once",
                RivalStops(Beaten, Time.Us(1)).Start().Write(0xA0).Stop(),
                Status.Ok,
                "start-when-free: began at idle bus"
            ),
            new(
                "a clock straight after the winner's STOP",
                RivalStops(Beaten, Time.Us(1)).Scl(false).Rise(),
                Status.Lost,
                "arbitration: went on clocking past the byte in which it had lost arbitration at idle bus"
            ),
            new(
                "winning, and going on alone",
                RivalStarted.Start().Sda(true, Wave.Rival).Write(0xA0).Stop(),
                Status.Ok,
                NoFindings
            ),
            new(
                "winning, and reporting a loss",
                RivalStarted.Start().Sda(true, Wave.Rival).Write(0xA0).Stop(),
                Status.Lost,
                "result-matches-wire: failure without cause at address byte, acknowledge bit"
            ),
            new(
                "a short high phase after the other's long low one",
                Synchronised(Time.Ns(3_999)),
                Status.Lost,
                "clock-sync: counted its high phase from its own release at address byte, bit 7"
            ),
            new("a whole one", Synchronised(Time.Us(4)), Status.Lost, NoFindings),
            new(
                "a second clock inside the other's low phase",
                RivalStarted.Start().Scl(false, Wave.Rival).Rise(master: false).Wait(PhaseTime).Scl(false),
                Status.Lost,
                "clock-sync: counted its high phase from its own release at address byte, bit 7"
            ),
            new(
                "following the other's fall",
                RivalStarted
                    .Sda(false)
                    .Wait(PhaseTime)
                    .Scl(false, Wave.Rival)
                    .Wait(Time.Us(1))
                    .Scl(false)
                    .Scl(true, Wave.Rival)
                    .Rise(),
                Status.Lost,
                NoFindings
            ),
            new(
                "moving SDA in a high phase",
                RivalStarted.Start().Clock(master: false).Rise(master: false).Wait(PhaseTime).Sda(true),
                Status.Lost,
                "clock-sync: moved SDA while SCL was high at address byte, bit 6"
            ),
            new(
                "the same message as the other's",
                AddressedByBoth()
                    .Sda(false, Wave.Rival)
                    .Rise(master: false)
                    .Wait(PhaseTime)
                    .Sda(true)
                    .Sda(true, Wave.Rival),
                Status.Ok,
                NoFindings
            ),
            new(
                "clocking to the end of a lost data byte",
                AddressedByBoth().Sda(false, Wave.Rival).Clock().Bits(0xFF).Rise(),
                Status.Lost,
                NoFindings
            ),
            new(
                "clocking past it",
                AddressedByBoth().Sda(false, Wave.Rival).Clock().Bits(0xFF).Clock().Rise(),
                Status.Lost,
                "arbitration: went on clocking past the byte in which it had lost arbitration at data byte 2, bit 7"
            ),
            new(
                "clocking past a byte that was lost in its last bit",
                RivalStarted.Start().Bits(0, 7).Clock().Clock().Clock().Rise(),
                Status.Lost,
                "arbitration: went on clocking past the byte in which it had lost arbitration at data byte 1, bit 7"
            ),
            new(
                "clocking to the end of a byte that was lost in its acknowledge",
                RivalStarted.Start().Bits(0).Rise().Wait(PhaseTime).Scl(false).Rise(),
                Status.Lost,
                NoFindings
            ),
            new(
                "clocking on from there",
                RivalStarted.Start().Bits(0).Clock().Clock().Rise(),
                Status.Lost,
                "arbitration: went on clocking past the byte in which it had lost arbitration at data byte 1, bit 7"
            ),
            new(
                "a short first clock on a bus that the other has left",
                RivalStops(RivalStarted)
                    .Start()
                    .Rise()
                    .Wait(Time.Us(1))
                    .Scl(false)
                    .Bits(0x20, 7)
                    .Clock(slave: false)
                    .Stop(),
                Status.Ok,
                "t-high:  at address byte, bit 7"
            ),
            new(
                "the same message as the other's, with a wrong result",
                AddressedByBoth()
                    .Sda(false, Wave.Rival)
                    .Rise(master: false)
                    .Wait(PhaseTime)
                    .Sda(true)
                    .Sda(true, Wave.Rival),
                Status.Nack,
                "result-matches-wire: failure without cause at address byte, acknowledge bit"
            ),
            new(
                "moving SDA in the first high phase",
                RivalStarted.Start().Rise(master: false).Wait(PhaseTime).Sda(true),
                Status.Lost,
                "clock-sync: moved SDA while SCL was high at address byte, bit 7"
            ),
        ];

    static void HasItsFindings(Row row)
    {
        var trace = row.Wave.AsCall(row.Status, Probe) with { Devices = Simulation.DevicesWithRival };
        Equal(MasterFaults(trace), row.Findings);
    }

    /// <summary>The rival's STOP, and then a free bus.</summary>
    static Wave RivalStops(Wave wave, Time? free = null) =>
        wave.Wait(PhaseTime).Sda(true, Wave.Rival).Wait(free ?? PhaseTime);

    /// <summary>The rival lengthens the first low phase, and the master then leaves SCL high for this long.</summary>
    static Wave Synchronised(Time high)
    {
        var rivalLetsGo = RivalStarted
            .Start()
            .Scl(false, Wave.Rival)
            .Rise(master: false)
            .Wait(PhaseTime)
            .Scl(true, Wave.Rival);
        return rivalLetsGo.Wait(high).Scl(false).Rise();
    }

    /// <summary>Both have sent 0xA0, and it has been acknowledged.</summary>
    static Wave AddressedByBoth()
    {
        var wave = RivalStarted.Start();
        for (var bit = 7; bit >= 0; bit--)
        {
            var isOne = ((0xA0 >> bit) & 1) == 1;
            wave.Sda(isOne, Wave.Rival).Clock(master: isOne);
        }
        return wave.Sda(true, Wave.Rival).Clock(slave: false);
    }
}
