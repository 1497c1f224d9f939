namespace I2cConformance.Models;

/// <summary>A slave that is called on edges, as by a pin-change interrupt. Edges that come during a call wait their turn.</summary>
public interface IEdgeSlave
{
    /// <param name="line">The line that changed, whoever changed it.</param>
    /// <param name="scl">Whether SCL was high just after that edge.</param>
    /// <param name="sda">Whether SDA was.</param>
    void OnEdge(Line line, bool scl, bool sda);

    /// <summary>The time given to <see cref="Pins.SetTimer"/> has passed.</summary>
    void OnTimer() { }
}

/// <summary>A slave that watches the pins itself.</summary>
public interface IPollingSlave
{
    /// <summary>Called again and again. It need never return: the case ends inside one of its pin calls.</summary>
    void Poll();
}

/// <summary>A slave above a conforming peripheral. Time that a call spends in <see cref="Pins.Delay"/> stretches the clock.</summary>
public interface IByteSlave
{
    /// <summary>Any START or repeated START, whoever it is for.</summary>
    void Started() { }

    /// <summary>Is given every address. True acknowledges it.</summary>
    bool Addressed(int address, Direction direction);

    /// <summary>True acknowledges the byte.</summary>
    bool Received(byte value);

    /// <summary>The next byte to send.</summary>
    byte Requested();

    /// <summary>Any STOP.</summary>
    void Stopped() { }
}
