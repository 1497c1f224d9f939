namespace I2cConformance.Models;

/// <summary>How case files of both kinds spell things.</summary>
internal static class CaseText
{
    /// <summary>The format that is written, and the latest that can be read.</summary>
    public const int Version = 1;

    public static readonly string ScenarioHeader = $"i2c-conform case {Version}";

    public static readonly string ScriptHeader = $"i2c-conform slave case {Version}";

    /// <summary>The text of a whole file. Its line ends are the same on every system.</summary>
    public static string Join(string header, IEnumerable<string> lines) =>
        string.Concat(lines.Prepend(header).Select(line => line + "\n"));

    public static string TransferLine(Time pause) =>
        pause == Time.Zero ? "transfer" : $"transfer after {pause.ToLiteral()}";

    public static string MessageLine(int address, Direction direction, ValueList<byte> data)
    {
        var line = $"  {direction.Name()} 0x{address:X2}";
        return data.Count == 0 ? line : $"{line} data {Words.Hex(data)}";
    }

    /// <summary>Names the address for 0, and otherwise a data byte.</summary>
    public static string Byte(int index) => index == 0 ? "address" : $"byte {index}";

    public static string Place(Slot slot)
    {
        if (slot == Slot.End)
            return "end";
        var clock = slot.IsAcknowledge ? "ack" : $"bit {Slot.HighestBit - slot.Position}";
        return $"{Byte(slot.ByteIndex)} {clock}";
    }

    public static string Key(Phase phase) =>
        phase switch
        {
            Phase.Low => "t-low",
            Phase.High => "t-high",
            Phase.StartHold => "t-hd-sta",
            Phase.StartSetup => "t-su-sta",
            Phase.DataHold => "t-hd-dat",
            Phase.DataSetup => "t-su-dat",
            Phase.StopSetup => "t-su-sto",
            _ => "slow-fall",
        };

    public static string Key(SpikeSite site) =>
        site switch
        {
            SpikeSite.SclLow => "scl-low",
            SpikeSite.SclHigh => "scl-high",
            _ => "sda",
        };
}
