namespace I2cConformance.Tests;

/// <summary>A slave at 0x50 that allows every answer, and notes what it is told.</summary>
internal sealed class RecordingOracle : IOracle
{
    /// <summary>Each event with its time in microseconds, such as "address 190 50 Write True".</summary>
    public List<string> Events { get; } = [];

    public void Start(Time at) => Note("start", at);

    public void Stop(Time at) => Note("stop", at);

    public void Forget(Time at) => Note("lose", at);

    public Allowed? Address(Time at, int address, Direction direction, bool acked)
    {
        Note("address", at, $" {address:X2} {direction} {acked}");
        return address == 0x50 ? AllowAcknowledge(acked) : null;
    }

    public Allowed Write(Time at, byte value, bool acked)
    {
        Note("write", at, $" {value:X2} {acked}");
        return AllowAcknowledge(acked);
    }

    public Allowed Read(Time at, byte sent)
    {
        Note("read", at, $" {sent:X2}");
        return new(sent, OpenBits: 0);
    }

    static Allowed AllowAcknowledge(bool acked) => new(acked ? Answer.Ack : Answer.Nack, OpenBits: 0);

    void Note(string what, Time at, string details = "") => Events.Add($"{what} {at.Nanoseconds / 1_000}{details}");
}
