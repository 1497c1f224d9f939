using System.Runtime.CompilerServices;

namespace I2cConformance.Spec;

/// <summary>Which bits of a trace's <see cref="Drives"/> are the master's and the slave's.</summary>
/// <param name="Masters">The master's mask, which is 0 on bare lines.</param>
/// <param name="Slaves">The slave's mask, which is 0 on bare lines.</param>
internal readonly record struct DeviceRoles(int Masters, int Slaves)
{
    /// <summary>Who makes the clock.</summary>
    public Role Clocker => Masters != 0 ? Role.Master : Role.Unknown;

    public static DeviceRoles Of(Trace trace) => new(trace.MaskOf(Role.Master), trace.MaskOf(Role.Slave));

    /// <summary>The mask of one role, or of both for null.</summary>
    public int MaskOf(Role? role) =>
        role switch
        {
            Role.Master => Masters,
            Role.Slave => Slaves,
            _ => Masters | Slaves,
        };

    /// <summary>The role of the devices in a mask. If both are in it, that is the master.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Role RoleOf(int devices)
    {
        if ((devices & Masters) != 0)
            return Role.Master;
        return (devices & Slaves) != 0 ? Role.Slave : Role.Unknown;
    }
}
