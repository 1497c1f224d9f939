using static I2cConformance.Models.UsiHardware;

namespace I2cConformance.Models;

/// <summary>
/// The two interrupt handlers of a driver in the style of application note AVR312. Each is an iterator, which yields
/// the time that passes between its accesses to the hardware. The cycle counts are estimates for compiled C.
/// </summary>
internal sealed class UsiFirmware(UsiHardware usi, Avr avr, StartHandler startHandler, IByteSlave application)
{
    // What to load the counter with, so that it overflows after the 16 edges of a byte or the 2 of a bit.
    const int CountByte = 0;
    const int CountBit = CounterPeriod - 2;

    const int ReturnCycles = 16;

    OverflowState state = OverflowState.CheckAddress;

    /// <summary>What the overflow handler does when it next runs.</summary>
    enum OverflowState
    {
        CheckAddress,
        SendData,
        RequestReply,
        CheckReply,
        RequestData,
        GetDataAndSendAck,
    }

    /// <summary>SCL has not yet fallen after the START, and no STOP has come either.</summary>
    bool IsStartHeld => usi.Pins is { Scl: true, Sda: false };

    public IEnumerable<CpuWait> OnStart()
    {
        state = OverflowState.CheckAddress;
        usi.IsSdaOutput = false;
        yield return new CpuWait(Cycles: 6);

        foreach (var wait in AwaitEndOfStart())
            yield return wait;

        var sclSaysStop = startHandler == StartHandler.TestsScl && usi.Pins.Scl;
        yield return new CpuWait(Cycles: 2);
        var sdaSaysStop = startHandler == StartHandler.TestsSda && usi.Pins.Sda;
        var wasStop = sclSaysStop || sdaSaysStop;

        // After a STOP the flag is cleared at once. Any later, and the next START might have set it again.
        if (!wasStop)
            yield return new CpuWait(Cycles: 4);
        usi.Usiwm = wasStop ? WireMode.TwoWire : WireMode.TwoWireWithOverflowHold;
        usi.WriteUsisr(CountByte, clearUsisif: true);
        application.Started();
        yield return new CpuWait(ReturnCycles);
    }

    public IEnumerable<CpuWait> OnOverflow()
    {
        var hasReceivedByte = state is OverflowState.CheckAddress or OverflowState.GetDataAndSendAck;
        yield return new CpuWait(Cycles: hasReceivedByte ? 26 : 16);

        var shift = NextShift();
        state = shift.Then;
        usi.Usidr = shift.Output ?? 0;
        usi.IsSdaOutput = shift.Output is not null;
        yield return new CpuWait(Cycles: 6);

        var awaitsStart = state == OverflowState.CheckAddress;
        usi.Usiwm = awaitsStart ? WireMode.TwoWire : WireMode.TwoWireWithOverflowHold;
        usi.WriteUsisr(shift.Count, clearUsisif: false);
        yield return new CpuWait(ReturnCycles);
    }

    IEnumerable<CpuWait> AwaitEndOfStart()
    {
        if (startHandler == StartHandler.DoesNotWait)
            yield break;

        do
        {
            while (IsStartHeld)
                yield return CpuWait.UntilPinsChange;

            // SDA may rise within a slow fall of SCL, so it takes two readings to be sure of a STOP.
            if (startHandler == StartHandler.TestsScl && usi.Pins.Scl)
                yield return new CpuWait(avr.CyclesFor(Pace.InternalHold));
        } while (IsStartHeld);
    }

    Shift NextShift() =>
        state switch
        {
            OverflowState.CheckAddress => CheckAddress(),
            OverflowState.SendData => SendData(),
            OverflowState.RequestReply => Shift.ReadAck,
            OverflowState.CheckReply => CheckReply(),
            OverflowState.RequestData => Shift.ReadData,
            _ => GetDataAndSendAck(),
        };

    Shift CheckAddress()
    {
        var direction = (Direction)(usi.Usidr & 1);
        var isAcked = application.Addressed(usi.Usidr >> 1, direction);
        if (!isAcked)
            return Shift.AwaitStart;
        return Shift.SendAck(then: direction == Direction.Read ? OverflowState.SendData : OverflowState.RequestData);
    }

    Shift SendData()
    {
        var value = application.Requested();
        return Shift.SendData(value);
    }

    Shift CheckReply()
    {
        var isNack = (usi.Usidr & 1) == 1;
        if (isNack)
            return Shift.AwaitStart;
        return SendData();
    }

    Shift GetDataAndSendAck()
    {
        var isAcked = application.Received(usi.Usidr);
        return isAcked ? Shift.SendAck(then: OverflowState.RequestData) : Shift.AwaitStart;
    }

    /// <summary>What the USI is set to do until its next overflow.</summary>
    /// <param name="Output">What to shift out. Null leaves SDA to the master.</param>
    /// <param name="Count">What to load the counter with.</param>
    /// <param name="Then">What the handler does at that overflow.</param>
    readonly record struct Shift(byte? Output, int Count, OverflowState Then)
    {
        public static Shift AwaitStart => new(Output: null, CountByte, OverflowState.CheckAddress);

        public static Shift ReadAck => new(Output: null, CountBit, OverflowState.CheckReply);

        public static Shift ReadData => new(Output: null, CountByte, OverflowState.GetDataAndSendAck);

        public static Shift SendAck(OverflowState then) => new(Output: 0, CountBit, then);

        public static Shift SendData(byte value) => new(value, CountByte, OverflowState.RequestReply);
    }
}
