namespace I2cConformance.Captures;

/// <summary>A signal of one bit that <see cref="VcdWriter"/> writes.</summary>
/// <param name="Name">What a viewer calls it.</param>
/// <param name="IsHigh">Its value at a time, given the devices' drives at that time.</param>
internal sealed record DumpedSignal(string Name, Func<Time, Drives, bool> IsHigh)
{
    /// <summary>The two lines, and then each device's own drive of them.</summary>
    public static List<DumpedSignal> AllOf(Trace trace)
    {
        List<DumpedSignal> signals = [new("scl", (_, drives) => drives.Scl), new("sda", (_, drives) => drives.Sda)];
        foreach (var (index, device) in trace.Devices.Index())
        {
            if (device.Role == Role.Unknown)
                continue;
            signals.AddRange(OfDrive(trace, index, Line.Scl));
            signals.AddRange(OfDrive(trace, index, Line.Sda));
        }
        return signals;
    }

    /// <summary>A drive has three levels, so a device that ever drives its line high needs a second signal.</summary>
    static IEnumerable<DumpedSignal> OfDrive(Trace trace, int device, Line line)
    {
        var name = $"{AsIdentifier(trace.Devices[device].Name)}_{line.Name().ToLowerInvariant()}";
        yield return new(name, (_, drives) => drives.Of(device, line) != Level.Low);
        if (trace.Samples.Any(sample => sample.Drives.Of(device, line) == Level.High))
            yield return new($"{name}_driven_high", (_, drives) => drives.Of(device, line) == Level.High);
    }

    static string AsIdentifier(string name) =>
        string.Concat(name.Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '_'));
}
