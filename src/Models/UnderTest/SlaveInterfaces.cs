namespace I2cConformance.Models;

// A slave under test implements whichever of these three interfaces is nearest to its own.

/// <summary>
/// A slave that is called on edges, as by a pin-change interrupt. It answers through the <see cref="Pins"/> that it is
/// made with. Edges that come during a call wait their turn.
/// </summary>
public interface IEdgeSlave
{
    /// <summary>Called for each edge of either line, including those that the slave makes itself.</summary>
    /// <param name="line">The line that changed.</param>
    /// <param name="scl">Whether SCL was high just after that edge.</param>
    /// <param name="sda">Whether SDA was high just after that edge.</param>
    void OnEdge(Line line, bool scl, bool sda);

    /// <summary>Called when the time given to <see cref="Pins.SetTimer"/> has passed.</summary>
    void OnTimer() { }
}

/// <summary>A slave that watches the lines itself, through the <see cref="Pins"/> that it is made with.</summary>
public interface IPollingSlave
{
    /// <summary>Called again and again. It need never return: the case ends inside one of its pin calls.</summary>
    void Poll();
}

/// <summary>
/// A slave's firmware, above a conforming peripheral that the suite supplies. Time that a call spends in
/// <see cref="Pins.Delay"/> stretches the clock.
/// </summary>
public interface IByteSlave
{
    /// <summary>Called for every START and repeated START, whichever slave it is for.</summary>
    void Started() { }

    /// <summary>Called for every address byte, whichever slave it is for.</summary>
    /// <param name="address">The 7-bit address.</param>
    /// <param name="direction">Whether the master is going to write or to read.</param>
    /// <returns>True to acknowledge it.</returns>
    bool Addressed(int address, Direction direction);

    /// <summary>Called for each data byte that the master writes to this slave.</summary>
    /// <returns>True to acknowledge it.</returns>
    bool Received(byte value);

    /// <summary>Called for each data byte that the master reads from this slave.</summary>
    /// <returns>The byte to send.</returns>
    byte Requested();

    /// <summary>Called for every STOP, whichever slave was addressed.</summary>
    void Stopped() { }
}
