namespace I2cConformance.Targets;

/// <summary>A byte-level slave in another process. Each event is one request of the line protocol.</summary>
internal sealed class ProcessByteSlave(LineProtocol protocol) : IByteSlave
{
    public void Started() => protocol.Tell("start");

    public bool Addressed(int address, Direction direction) => AskForAck($"address {address:X2} {direction.Name()}");

    public bool Received(byte value) => AskForAck($"byte {value:X2}");

    public byte Requested()
    {
        var answer = protocol.Ask("request");
        if (answer is [var hex] && LineProtocol.ParseHex(hex) is [var value])
            return value;
        throw protocol.WrongAnswer(answer, "'done' and a byte in hexadecimal");
    }

    public void Stopped() => protocol.Tell("stop");

    bool AskForAck(string request)
    {
        var answer = protocol.Ask(request);
        return answer switch
        {
            ["ack"] => true,
            ["nack"] => false,
            _ => throw protocol.WrongAnswer(answer, "'done ack' or 'done nack'"),
        };
    }
}
