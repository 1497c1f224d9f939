namespace I2cConformance.Models;

/// <summary>How a USI driver's START handler waits for the START's own fall of SCL.</summary>
internal enum StartHandler
{
    /// <summary>AVR312 as it circulates: the condition of its loop is never true, so it does not wait.</summary>
    DoesNotWait,

    /// <summary>It waits on the pins, and then takes a high SDA for a STOP. That may be an address bit.</summary>
    TestsSda,

    /// <summary>It waits on the pins, and then takes a high SCL for a STOP. This one is sound.</summary>
    TestsScl,
}
