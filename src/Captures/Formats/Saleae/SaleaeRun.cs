namespace I2cConformance.Captures;

/// <summary>The header of a run of Saleae data with no gap in it. The run's values follow it in the file.</summary>
/// <param name="StartsHigh">The first level of digital data.</param>
/// <param name="Rate">In hertz. Digital data of version 0 has none.</param>
/// <param name="Begin">In seconds.</param>
/// <param name="End">In seconds. Only digital data gives it.</param>
/// <param name="Count">How many transitions or samples follow.</param>
internal sealed record SaleaeRun(bool StartsHigh, double? Rate, double Begin, double End, ulong Count)
{
    /// <summary>Null if the file ends inside the header.</summary>
    public static SaleaeRun? Read(BinaryReader reader, int version, bool isAnalog)
    {
        try
        {
            return isAnalog ? ReadAnalog(reader, version) : ReadDigital(reader, version);
        }
        catch (EndOfStreamException)
        {
            return null;
        }
    }

    static SaleaeRun ReadDigital(BinaryReader reader, int version)
    {
        var firstLevel = reader.ReadUInt32();
        double? rate = version == 1 ? reader.ReadDouble() : null;
        var begin = reader.ReadDouble();
        var end = reader.ReadDouble();
        var transitions = reader.ReadUInt64();
        return new(StartsHigh: firstLevel != 0, rate, begin, end, transitions);
    }

    static SaleaeRun ReadAnalog(BinaryReader reader, int version)
    {
        var begin = reader.ReadDouble();

        // Version 1 has the time of the trigger here, which is not needed.
        if (version == 1)
            reader.ReadDouble();
        var deviceRate = version == 1 ? reader.ReadDouble() : reader.ReadUInt64();
        var downsampling = reader.ReadInt64();
        var samples = reader.ReadUInt64();
        return new(StartsHigh: false, deviceRate / Math.Max(downsampling, 1), begin, End: begin, samples);
    }
}
