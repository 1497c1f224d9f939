namespace I2cConformance.Generators;

/// <summary>Finds the durations of a master's case.</summary>
internal static class ScenarioDurations
{
    public static List<AdjustableDuration> Of(Scenario scenario)
    {
        List<AdjustableDuration> durations = [];
        foreach (var (transferIndex, transfer) in scenario.Transfers.Index())
        {
            durations.AddRange(OfTransfer(transfer, transferIndex));
            foreach (var (messageIndex, message) in transfer.Messages.Index())
                durations.AddRange(OfMessage(message, new(transferIndex, messageIndex)));
        }
        return durations;
    }

    static IEnumerable<AdjustableDuration> OfTransfer(Transfer transfer, int index)
    {
        if (transfer.Pause != Time.Zero)
            yield return DialOf("a pause", transfer.Pause, WithPause);
        if (transfer.Slope is { } slope && slope.RiseTime != Time.Zero)
            yield return DialOf("a rise time", slope.RiseTime, WithRiseTime);
        if (transfer.Rival is { Entry: RivalEntry.After } rival)
            yield return DialOf("a rival's delay", rival.Delay, WithRivalDelay);

        AdjustableDuration DialOf(string name, Time value, Func<Transfer, Time, Transfer> set) =>
            AdjustableDuration.Of<Scenario>(name, value, nominal: Time.Zero, (scenario, time) =>
                scenario.ChangeTransfer(index, current => set(current, time))
            );
    }

    static IEnumerable<AdjustableDuration> OfMessage(Message message, MessageIndex index)
    {
        if (message.DataValid is { } dataValid)
            yield return DialOf("a slave data delay", dataValid, Message.UsualDataValid, WithDataValid);
        foreach (var (stretchIndex, stretch) in message.Stretches.Index())
        {
            Message WithLength(Message current, Time length) =>
                current with
                {
                    Stretches = current.Stretches.With(stretchIndex, stretch with { Length = length }),
                };

            yield return DialOf("a stretch", stretch.Length, nominal: Time.Zero, WithLength);
        }

        AdjustableDuration DialOf(string name, Time value, Time nominal, Func<Message, Time, Message> set) =>
            AdjustableDuration.Of<Scenario>(name, value, nominal, (scenario, time) =>
                index.Change(scenario, current => set(current, time))
            );
    }

    static Transfer WithPause(Transfer transfer, Time pause) => transfer with { Pause = pause };

    static Transfer WithRiseTime(Transfer transfer, Time riseTime) =>
        transfer with
        {
            Slope = transfer.Slope! with { RiseTime = riseTime },
        };

    static Transfer WithRivalDelay(Transfer transfer, Time delay) =>
        transfer with
        {
            Rival = transfer.Rival! with { Delay = delay },
        };

    static Message WithDataValid(Message message, Time dataValid) => message with { DataValid = dataValid };
}
