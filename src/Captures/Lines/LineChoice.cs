namespace I2cConformance.Captures;

/// <summary>How the lines of a capture were chosen.</summary>
internal enum LineChoice
{
    AsGiven,
    ByName,
    ByTraffic,
}
