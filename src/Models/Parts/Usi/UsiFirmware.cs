namespace I2cConformance.Models;

/// <summary>How the START handler waits for the START's own fall of SCL.</summary>
internal enum StartHandler
{
    /// <summary>AVR312 as it circulates: the condition of its loop is never true.</summary>
    DoesNotWait,

    /// <summary>It waits on the pins, and then reads SDA to tell a STOP from a fall.</summary>
    TestsSda,

    /// <summary>It waits on the pins, and tells the two apart by SCL.</summary>
    TestsScl,
}

/// <summary>
/// The two interrupt handlers of an AVR312-style driver. Each gives the cycles that pass between its accesses to the
/// hardware. The counts are estimates for compiled C.
/// </summary>
internal sealed class UsiFirmware(UsiHardware usi, Avr avr, StartHandler start, IByteSlave application)
{
    public const int UntilPinsChange = -1,
        LoopCycles = 4;

    const int ByteCount = 0,
        BitCount = 14,
        ReturnCycles = 16;

    enum Next
    {
        CheckAddress,
        SendData,
        AwaitReply,
        CheckReply,
        AwaitData,
        TakeData,
    }

    Next next;

    public IEnumerable<int> OnStart()
    {
        (next, usi.DrivesSda) = (Next.CheckAddress, false);
        yield return 6;
        while (start != StartHandler.DoesNotWait)
        {
            while (usi.Pins is { Scl: true, Sda: false })
                yield return UntilPinsChange;

            // SDA may rise within a slow fall of SCL, so it takes two readings to be sure of a STOP.
            if (start == StartHandler.TestsScl && usi.Pins.Scl)
                yield return (int)Math.Ceiling(Pace.InternalHold.Picoseconds * avr.Hertz / 1e12);
            if (usi.Pins is not { Scl: true, Sda: false })
                break;
        }
        var wasStop = start == StartHandler.TestsScl && usi.Pins.Scl;
        yield return 2;
        wasStop |= start == StartHandler.TestsSda && usi.Pins.Sda;

        // After a STOP the flag is cleared at once. Any later, and the next START might have set it again.
        if (!wasStop)
            yield return 4;
        usi.WatchesOverflow = !wasStop;
        usi.WriteStatus(ByteCount, clearStart: true);
        application.Started();
        yield return ReturnCycles;
    }

    public IEnumerable<int> OnOverflow()
    {
        yield return next is Next.CheckAddress or Next.TakeData ? 26 : 16;
        (next, var output, var count) = next switch
        {
            Next.CheckAddress when application.Addressed(usi.Data >> 1, (Direction)(usi.Data & 1)) => (
                (usi.Data & 1) == 1 ? Next.SendData : Next.AwaitData,
                0,
                BitCount
            ),
            Next.SendData => (Next.AwaitReply, application.Requested(), ByteCount),
            Next.AwaitReply => (Next.CheckReply, null, BitCount),
            Next.CheckReply when (usi.Data & 1) == 0 => (Next.AwaitReply, application.Requested(), ByteCount),
            Next.AwaitData => (Next.TakeData, null, ByteCount),
            Next.TakeData when application.Received(usi.Data) => (Next.AwaitData, 0, BitCount),
            _ => (Next.CheckAddress, (int?)null, ByteCount),
        };
        (usi.Data, usi.DrivesSda) = ((byte)(output ?? 0), output is not null);
        yield return 6;
        usi.WatchesOverflow = next != Next.CheckAddress;
        usi.WriteStatus(count);
        yield return ReturnCycles;
    }
}
