namespace I2cConformance.Targets;

/// <summary>Works out, from the functions that a library defines, at which level it plugs in.</summary>
internal static class NativeLevels
{
    public const string ResetFunction = "target_reset";

    /// <exception cref="InputException">The library lacks a function.</exception>
    public static IDriver Choose(NativeLibrarySession library, GuardedBuffers buffers, Role role, Capabilities supports)
    {
        var (reads, writes) = (supports.Read, supports.Write);
        (string[] Needs, IDriver Driver)[] ofMasters =
        [
            (
                [NativeMessageMaster.Function],
                MasterDriver.Of(pins => new NativeMessageMaster(library.Reset(pins), buffers))
            ),
            (
                [
                    NativeByteMaster.StartFunction,
                    NativeByteMaster.WriteFunction,
                    .. If(reads, NativeByteMaster.ReadFunction),
                    NativeByteMaster.StopFunction,
                ],
                MasterDriver.Of(pins => new NativeByteMaster(library.Reset(pins), buffers))
            ),
            (
                [.. If(writes, NativeRegisterMaster.WriteFunction), .. If(reads, NativeRegisterMaster.ReadFunction)],
                MasterDriver.Of(pins => new NativeRegisterMaster(library.Reset(pins), buffers))
            ),
        ];
        (string[] Needs, IDriver Driver)[] ofSlaves =
        [
            ([NativeEdgeSlave.Function], SlaveDriver.Of(pins => new NativeEdgeSlave(library.Reset(pins)))),
            (
                [NativePollingSlave.Function],
                SlaveDriver.Of(pins => new NativePollingSlave(library.Reset(pins), NativePollingSlave.Function))
            ),
            (
                [
                    NativeByteSlave.AddressedFunction,
                    .. If(writes, NativeByteSlave.ReceivedFunction),
                    .. If(reads, NativeByteSlave.RequestedFunction),
                ],
                SlaveDriver.Of(pins => new NativeByteSlave(library.Reset(pins)))
            ),
        ];
        var isDesign = library.Find(NativeLibrarySession.BeginFunction) != 0;
        if (isDesign && role == Role.Slave)
            return SlaveDriver.Of(pins => new NativePollingSlave(
                library.Reset(pins),
                library.Find(NativePollingSlave.Function) != 0
                    ? NativePollingSlave.Function
                    : NativePollingSlave.OfDesign
            ));
        var (levels, others, choices, otherRole) =
            role == Role.Master
                ? (
                    ofMasters,
                    ofSlaves,
                    $"{NativeMessageMaster.Function}, the target_byte_ functions or the target_register_ functions",
                    Role.Slave
                )
                : (
                    ofSlaves,
                    ofMasters,
                    $"{NativeEdgeSlave.Function}, {NativePollingSlave.Function}, or {NativeByteSlave.AddressedFunction} and its fellows",
                    Role.Master
                );
        if (!Array.Exists(levels, IsBegun) && Array.Exists(others, IsBegun))
            throw new InputException(
                $"the code has the functions of a {otherRole.Name()}. Set role = \"{otherRole.Name()}\"."
            );
        var (needs, chosen) = levels.FirstOrDefault(IsBegun, levels[0]);
        var missing = If(!isDesign, ResetFunction).Concat(needs).Where(name => library.Find(name) == 0).ToList();
        if (isDesign && chosen is MasterDriver ofDesign)
            chosen = ofDesign with
            {
                Idle = time => library.Call(library.Find("conform_delay_ns"), (nuint)time.Nanoseconds),
            };
        return missing.Count == 0
            ? chosen
            : throw new InputException(
                $"the {role.Name()} does not define {string.Join(" or ", missing)}. It needs {(isDesign ? "" : $"{ResetFunction}, and then ")}{choices}. Include i2c_conform.h, and define them just as it declares them."
            );

        bool IsBegun((string[] Needs, IDriver Driver) level) => level.Needs.Any(name => library.Find(name) != 0);
    }

    static string[] If(bool needed, string name) => needed ? [name] : [];
}
