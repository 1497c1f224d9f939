namespace I2cConformance.Models;

/// <summary>
/// Puts a byte-level slave behind the suite's own peripheral. The slave has a clock of its own, which runs ahead of the
/// bus while a call takes time. The peripheral stretches SCL until the bus has caught up.
/// </summary>
/// <param name="slave">The slave under test.</param>
/// <param name="pins">The slave's pins, on an empty bus that serves as its clock.</param>
/// <param name="bus">The bus that the peripheral is on.</param>
internal sealed class ByteSlaveLogic(IByteSlave slave, Pins pins, Bus bus) : ISlaveLogic
{
    public Time ReadyAt => pins.Bus.Now;

    public Time Timeout => Time.Forever;

    public void Started()
    {
        BeginCall();
        slave.Started();
    }

    public bool Addressed(int address, Direction direction)
    {
        BeginCall();
        return slave.Addressed(address, direction);
    }

    public bool Received(byte value)
    {
        BeginCall();
        return slave.Received(value);
    }

    public byte Requested()
    {
        BeginCall();
        return slave.Requested();
    }

    public void Stopped()
    {
        BeginCall();
        slave.Stopped();
    }

    /// <summary>Brings the slave's clock up to the bus's, unless it is still ahead from an earlier call.</summary>
    void BeginCall()
    {
        pins.Bus.AdvanceTo(Time.Max(pins.Bus.Now, bus.Now));
        pins.Supervisor.BeginCall(bytes: 0);
    }
}
