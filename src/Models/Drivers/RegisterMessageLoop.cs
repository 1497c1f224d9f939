namespace I2cConformance.Models;

/// <summary>
/// Turns transfers into a master's register calls. <see cref="Capabilities.RegistersOnly"/> allows only two shapes:
/// a write of a register number and data, and a write of a register number followed by a read.
/// </summary>
internal sealed class RegisterMessageLoop(IRegisterMaster master) : IMessageMaster
{
    public Status Transfer(IReadOnlyList<MessageBuffer> messages)
    {
        var write = messages[0];
        var register = write.Data[0];
        if (messages.Count == 1)
            return master.WriteRegisters(write.Address, register, write.Data.AsSpan(1));
        return master.ReadRegisters(write.Address, register, messages[1].Data);
    }
}
