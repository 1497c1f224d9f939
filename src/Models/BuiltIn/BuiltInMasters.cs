namespace I2cConformance.Models;

/// <summary>The masters that come with the suite, in the order in which they are listed.</summary>
internal static class BuiltInMasters
{
    public static ValueList<BuiltInMaster> All { get; } =
    [
        new(
            "reference-master",
            "A conforming bit-banged master, with any optional feature that it is told to claim.",
            ReferenceMaster.Conforming
        ),
        new(
            "reference-register-master",
            "The same, with only register writes and reads.",
            ReferenceMaster.RegistersOnly
        ),
        .. SeededMasters.All,
    ];
}
