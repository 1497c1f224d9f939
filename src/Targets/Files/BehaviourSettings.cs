namespace I2cConformance.Targets;

/// <summary>Reads what a slave is held to: its <c>address</c>, and its <c>behaviour</c> or <c>[model]</c>.</summary>
internal static class BehaviourSettings
{
    const int GeneralCallAddress = 0;
    const int LastTenBitAddress = 0x3FF;

    /// <summary>A model needs a 7-bit address. That of a 10-bit slave is made at this one, and then moved.</summary>
    const int StandInAddress = 0x50;

    public static Behaviour Read(TomlTable file, PathResolver paths, Capabilities supports)
    {
        var address = ReadModelAddress(file["address"], supports);
        var behaviour = file.Table("model") is { } model
            ? ReadUserModel(file, model, paths, address)
            : ReadNamed(file, supports, address);
        int? tenBitAddress = supports.TenBit ? file.Required("address").Number(0, LastTenBitAddress) : null;
        return behaviour.With(supports, tenBitAddress);
    }

    /// <summary>The address at which to make the model, or null to leave it at its own.</summary>
    static int? ReadModelAddress(TomlEntry? entry, Capabilities supports)
    {
        if (entry is null)
            return null;
        if (supports.TenBit)
            return StandInAddress;
        var address = entry.SevenBitAddress();
        if (address == GeneralCallAddress)
            throw entry.Error("0 is the general call, and no slave's own address.");
        return address;
    }

    static Behaviour ReadUserModel(TomlTable file, TomlTable table, PathResolver paths, int? address)
    {
        if (file["behaviour"] is { } named)
            throw named.Error("a slave has 'behaviour' or [model], not both.");
        var model = ClassTable.Read(table, paths);
        try
        {
            return UserClasses.Model(new UserAssembly(model.Assembly), model.Type, address);
        }
        catch (InputException error)
        {
            throw table.Header.Error(error.Message);
        }
    }

    static Behaviour ReadNamed(TomlTable file, Capabilities supports, int? address)
    {
        var entry = file["behaviour"];
        var name = entry?.Text ?? "opaque";
        if (address is null && HasNoAddressOfItsOwn(name))
            throw file["role"]!.Error("a slave needs its 7-bit address, like address = 0x50.");

        var isReadOnlyOpaque = !supports.Write && name.Equals("opaque", StringComparison.OrdinalIgnoreCase);
        try
        {
            return Behaviour.Named(isReadOnlyOpaque ? "opaque,answers=read" : name, address);
        }
        catch (InputException error)
        {
            throw entry!.Error(error.Message);
        }
    }

    /// <summary>A part has the address of its data sheet, but the two general behaviours have none.</summary>
    static bool HasNoAddressOfItsOwn(string name) =>
        TargetLoader.WithoutSettings(name).Trim().ToLowerInvariant() is "opaque" or "registers";
}
