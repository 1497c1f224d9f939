namespace I2cConformance.Spec;

/// <summary>
/// What the decoder saw of one clock. It is a struct because there are millions a second, and becomes a
/// <see cref="Pulse"/> only where one is asked for.
/// </summary>
/// <param name="Began">When SCL fell.</param>
/// <param name="Rise">SCL's rise.</param>
/// <param name="Ended">When it fell again.</param>
/// <param name="Stretch">How long SCL stayed low after the master let go of it.</param>
/// <param name="MasterHoldsSda">The master pulled SDA low as SCL rose.</param>
/// <param name="OthersHoldSda">Another device did.</param>
internal readonly record struct RawPulse(
    Time Began,
    Ramp Rise,
    Time Ended,
    Time Stretch,
    bool MasterHoldsSda,
    bool OthersHoldSda
)
{
    public bool Bit => !(MasterHoldsSda | OthersHoldSda);

    public bool Stretched => Stretch > Time.Zero;

    public Time Rose => Rise.Reached;

    public Time Low => Rise.Left - Began;

    public Time High => Ended - Rise.Reached;

    public bool IsHeldBy(Role role) => role == Role.Master ? MasterHoldsSda : OthersHoldSda;
}
