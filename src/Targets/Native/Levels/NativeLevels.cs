using Names = I2cConformance.Targets.NativeFunctions;

namespace I2cConformance.Targets;

/// <summary>
/// A master or a slave may plug in at one of three levels, each a set of functions in i2c_conform.h. This works out
/// which one a library has chosen.
/// </summary>
internal sealed class NativeLevels(TargetLibrary library, GuardedBuffers buffers, Capabilities supports)
{
    /// <exception cref="InputException">The library lacks a function.</exception>
    public IDriver Choose(Role role)
    {
        if (library.IsDesign && role == Role.Slave)
            return PollingDriver(library.Defines(Names.Poll) ? Names.Poll : Names.RunDesignAsSlave);

        var level = LevelFor(role);
        string[] needed = library.IsDesign ? level.Functions : [Names.Reset, .. level.Functions];
        var missing = needed.Where(function => !library.Defines(function)).ToList();
        if (missing.Count > 0)
            throw Lacks(role, missing);

        // Hardware goes on watching the bus between two calls, which software does not.
        if (library.IsDesign && level.Driver is MasterDriver master)
            return master with { Idle = RunDesignFor };
        return level.Driver;
    }

    /// <summary>The first level of which the library has any function, or else the first of all.</summary>
    FunctionSet LevelFor(Role role)
    {
        var levels = LevelsOf(role);
        if (levels.FirstOrDefault(HasAnyOf) is { } chosen)
            return chosen;

        var other = role == Role.Master ? Role.Slave : Role.Master;
        if (LevelsOf(other).Any(HasAnyOf))
            throw new InputException($"the code has the functions of a {other.Name()}. Set role = \"{other.Name()}\".");
        return levels[0];
    }

    bool HasAnyOf(FunctionSet level) => level.Functions.Any(library.Defines);

    FunctionSet[] LevelsOf(Role role) => role == Role.Master ? MasterLevels() : SlaveLevels();

    FunctionSet[] MasterLevels()
    {
        var messages = MasterDriver.Of(pins => new NativeMessageMaster(BeginCase(pins), buffers));
        var bytes = MasterDriver.Of(pins => new NativeByteMaster(BeginCase(pins), buffers));
        var registers = MasterDriver.Of(pins => new NativeRegisterMaster(BeginCase(pins), buffers));
        return
        [
            new([Names.Transfer], messages),
            new([Names.ByteStart, Names.ByteWrite, .. IfItReads(Names.ByteRead), Names.ByteStop], bytes),
            new([.. IfItWrites(Names.RegisterWrite), .. IfItReads(Names.RegisterRead)], registers),
        ];
    }

    FunctionSet[] SlaveLevels()
    {
        var edges = SlaveDriver.Of(pins => new NativeEdgeSlave(BeginCase(pins)));
        var bytes = SlaveDriver.Of(pins => new NativeByteSlave(BeginCase(pins)));
        return
        [
            new([Names.Edge], edges),
            new([Names.Poll], PollingDriver(Names.Poll)),
            new([Names.Addressed, .. IfItWrites(Names.Received), .. IfItReads(Names.Requested)], bytes),
        ];
    }

    SlaveDriver PollingDriver(string function) =>
        SlaveDriver.Of(pins => new NativePollingSlave(BeginCase(pins), function));

    // A function may be left out if the target file disclaims its direction.
    string[] IfItReads(string function) => supports.Read ? [function] : [];

    string[] IfItWrites(string function) => supports.Write ? [function] : [];

    TargetLibrary BeginCase(Pins pins)
    {
        library.BeginCase(pins);
        return library;
    }

    void RunDesignFor(Time duration) => library.Call(library.Find(Names.Delay), (nuint)duration.Nanoseconds);

    InputException Lacks(Role role, List<string> missing)
    {
        var reset = library.IsDesign ? "" : $"{Names.Reset}, and then ";
        var choices =
            role == Role.Master
                ? $"{Names.Transfer}, the target_byte_ functions or the target_register_ functions"
                : $"{Names.Edge}, {Names.Poll}, or {Names.Addressed} and its fellows";
        return new(
            $"the {role.Name()} does not define {string.Join(" or ", missing)}. It needs {reset}{choices}. "
                + "Include i2c_conform.h, and define them just as it declares them."
        );
    }

    /// <summary>One level: the functions that it cannot do without, and the driver that calls them.</summary>
    sealed record FunctionSet(string[] Functions, IDriver Driver);
}
