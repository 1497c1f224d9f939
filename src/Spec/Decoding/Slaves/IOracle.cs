namespace I2cConformance.Spec;

/// <summary>What a slave's behaviour allows it to answer.</summary>
/// <param name="Answer">The allowed answer that is nearest to the given one.</param>
/// <param name="OpenBits">The bits of it that could have been otherwise.</param>
/// <param name="Feature">The feature that it belongs to.</param>
internal readonly record struct Allowed(int Answer, int OpenBits, AnswerFeature Feature = AnswerFeature.Ordinary);

/// <summary>
/// A slave's declared behaviour, as the decoder consults it. It is told each event with the answer that the slave gave,
/// so it can learn what it did not know, such as the first contents of a register.
/// </summary>
internal interface IOracle
{
    void Start(Time at);

    void Stop(Time at);

    /// <summary>A message was cut short, and nothing says what became of it.</summary>
    void Forget(Time at);

    /// <summary>Null if the address is not the slave's.</summary>
    Allowed? Address(Time at, int address, Direction direction, bool acked);

    Allowed Write(Time at, byte value, bool acked);

    Allowed Read(Time at, byte sent);
}
