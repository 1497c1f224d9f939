using static I2cConformance.Tests.CommonWaves;
using static I2cConformance.Tests.SpecChecks;

namespace I2cConformance.Tests;

/// <summary>How a call is judged in the light of what came before it: an earlier call, or a stuck bus.</summary>
internal static class CallSequenceTests
{
    public static IEnumerable<Test> All() =>
        [
            Case("a reset may do anything to the lines, and is no transfer", ResetIsNoTransfer),
            Case("after a time-out, a master may turn the next call down", MayDeclineAfterTimeout),
            Case("after a sound call it may not", MayNotDeclineAfterSoundCall),
            Case("tBUF runs from one call into the next", BusFreeTimeSpansCalls),
            Case("a line that one call leaves low is not held against the next", HeldLineIsBlamedOnce),
            Case("on a stuck bus a master's wire is not judged", StuckBusIsNotJudged),
            Case("a line that is stuck between two calls breaks no tBUF", StuckLineBreaksNoBusFreeTime),
            Case("a broken frame does not hide the next call's faults", BrokenFrameEndsWithItsCall),
            Case("a crash is reported once, even after a call that kept a line", CrashIsReportedOnce),
            Case("a bus clear is counted in falls of SCL, and only on a stuck SDA", BusClearIsCounted),
        ];

    /// <summary>The slave has pulled SDA low before the master's call.</summary>
    static Wave StuckSda => new Wave().Sda(false, Wave.Slave).Wait(PhaseTime);

    static void ResetIsNoTransfer()
    {
        var calls = new CallSequence(new Wave().Start().Bits(0, 3).Stop(), Status.Ok);
        calls.BeginNext().Start().Write(0xA0).Stop();
        Equal(
            MasterFaults(calls.End(Status.Nack, Probe)),
            "result-matches-wire: failure without cause at address byte, acknowledge bit"
        );
    }

    static void MayDeclineAfterTimeout()
    {
        var calls = new CallSequence(Held.Wait(LongWait), Status.Timeout, WriteOneByte);
        calls.BeginNext(between: wave => wave.Scl(true, Wave.Slave));
        Equal(MasterFaults(calls.End(Status.Error, WriteOneByte)), NoFindings);
    }

    static void MayNotDeclineAfterSoundCall()
    {
        var calls = new CallSequence(Addressed.Stop(), Status.Ok, Probe);
        calls.BeginNext();
        Equal(
            MasterFaults(calls.End(Status.Error, WriteOneByte)),
            "wire-matches-request: no START at transfer 2, end of the call"
        );
    }

    static void BusFreeTimeSpansCalls()
    {
        var hasty = new Wave { BusFree = Time.Us(1) };
        var calls = new CallSequence(hasty.Start().Write(0xA0).Stop(), Status.Ok, Probe);
        calls.BeginNext().Start().Write(0xA0).Stop();
        Equal(MasterFaults(calls.End(Status.Ok, Probe)), "t-buf:  at transfer 2, START");
    }

    static void HeldLineIsBlamedOnce() => Equal(MasterFaults(FirstCallKeepsScl()), "bus-released:  at end of the call");

    static void StuckBusIsNotJudged()
    {
        var trace = StuckSda.Start().Rise(slave: false).AsCall(Status.Ok, WriteOneByte);
        Equal(MasterFaults(CalledLate(trace)), NoFindings);
    }

    static void StuckLineBreaksNoBusFreeTime()
    {
        var hasty = new Wave { BusFree = Time.Zero };
        var calls = new CallSequence(hasty.Start().Write(0xA0).Stop(), Status.Ok, Probe);
        var second = calls.BeginNext(between: wave =>
            wave.Scl(false, Wave.Slave).Wait(Time.Us(1)).Scl(true, Wave.Slave)
        );
        second.Start().Write(0xA0).Stop();
        Equal(MasterFaults(calls.End(Status.Ok, Probe)), NoFindings);
    }

    static void BrokenFrameEndsWithItsCall()
    {
        var calls = new CallSequence(Addressed.Bits(0, 3).Stop(), Status.Ok, WriteOneByte);
        calls.BeginNext().Start().Write(0xA2).Stop();
        Equal(
            MasterFaults(calls.End(Status.Ok, Probe)),
            "sda-stable:  at data byte 1, bit 4, wire-matches-request: wrong address at transfer 2, address byte"
        );
    }

    static void CrashIsReportedOnce()
    {
        var crash = new Ending.Crashed("exit", "exited");
        var trace = FirstCallKeepsScl();
        var reset = trace.Calls[0] with { Requests = [] };
        var crashed = trace.Calls[1] with { Ending = crash };
        Same(Crashes(trace with { Calls = [reset, trace.Calls[0], crashed] }), "1 in transfer 2");
        Same(Crashes(Addressed.AsCall(crash, Probe)), "1 in transfer 1");
    }

    static IEnumerable<string> Crashes(Trace trace) =>
        StandardMode
            .Check(trace)
            .Violations.Where(group => group.First.Rule.Id == "no-crash")
            .Select(group => $"{group.Count} in transfer {group.First.Place.Transfer}");

    static void BusClearIsCounted()
    {
        var fiveFalls = StuckSda.Scl(false).Bits(0, 4, Wave.Slave).Rise(slave: false).Wait(PhaseTime).Sda(false);
        var stuckScl = new Wave().Scl(false, Wave.Slave).Wait(PhaseTime).Scl(false);
        var notStuck = Idle.Start().Write(0xA0).Stop();
        Equal(ClearingClocks(fiveFalls), 5);
        Equal(ClearingClocks(stuckScl), null);
        Equal(ClearingClocks(notStuck), null);
    }

    static int? ClearingClocks(Wave wave) =>
        StandardMode.Check(CalledLate(wave.AsCall(Status.Error, Probe))).Exchanges[0].ClearingClocks;

    /// <summary>Two probes. The first leaves SCL low, and the second does nothing.</summary>
    static Trace FirstCallKeepsScl()
    {
        var calls = new CallSequence(Addressed.Stop().Scl(false), Status.Ok, Probe);
        calls.BeginNext();
        return calls.End(Status.Ok, Probe);
    }

    /// <summary>The call begins after the wave's first edge, so that a line is already stuck.</summary>
    static Trace CalledLate(Trace trace) =>
        trace with
        {
            Calls = trace.Calls.Map(call => call with { Began = Time.Us(25) }),
        };

    /// <summary>Writes two calls on one wave. The first has made the wave so far, and returned its status.</summary>
    sealed class CallSequence(Wave wave, Status firstStatus, params ValueList<Request> firstRequests)
    {
        readonly Call first = new(Time.Zero, wave.Now, firstRequests, new Ending.Returned(firstStatus));
        Time secondBegan;

        /// <summary>Begins the second call, and gives the wave on which to write what it does.</summary>
        /// <param name="between">What happens on the bus between the two calls.</param>
        public Wave BeginNext(Action<Wave>? between = null)
        {
            if (between is not null)
                between(wave.Wait(Time.Us(1)));
            secondBegan = wave.Now;
            return wave.Wait(Time.Us(1));
        }

        /// <summary>Ends the second call, which was asked for this request.</summary>
        public Trace End(Status status, Request request)
        {
            var second = new Call(secondBegan, wave.Now, [request], new Ending.Returned(status));
            return wave.Trace with { Calls = [first, second] };
        }
    }
}
