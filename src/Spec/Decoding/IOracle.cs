namespace I2cConformance.Spec;

/// <summary>The nearest answer that a behaviour allows, and which of its bits could have been otherwise.</summary>
internal readonly record struct Allowed(int Answer, int Open, Topic Subject = Topic.Ordinary);

/// <summary>A slave's declared behaviour. It is told each event with the answer that was given, from which it may learn.</summary>
internal interface IOracle
{
    void Start(Time at);

    void Stop(Time at);

    /// <summary>A message was cut short, and nothing says what became of it.</summary>
    void Lose(Time at);

    /// <summary>Null if the address is not the slave's.</summary>
    Allowed? Address(Time at, int address, Direction direction, bool acked);

    Allowed Write(Time at, byte value, bool acked);

    Allowed Read(Time at, byte sent);
}
