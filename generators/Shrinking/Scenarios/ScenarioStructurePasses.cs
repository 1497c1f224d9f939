namespace I2cConformance.Generators;

/// <summary>Shrink passes that leave a scenario fewer transfers and messages.</summary>
internal static class ScenarioStructurePasses
{
    public static void DeleteTransfers(ScenarioShrinker shrinker) =>
        ListPasses.DeleteAllButOne(() => shrinker.Best.Transfers, transfers => shrinker.Try(new Scenario(transfers)));

    public static void DeleteMessages(ScenarioShrinker shrinker)
    {
        foreach (var index in Enumerable.Range(0, shrinker.Best.Transfers.Count))
        {
            ValueList<Message> Messages() => shrinker.Best.Transfers[index].Messages;

            bool TryMessages(ValueList<Message> messages) =>
                shrinker.TryTransfer(index, transfer => transfer with { Messages = messages });

            ListPasses.DeleteAllButOne(Messages, TryMessages);

            // A register master cannot lose a message, but it can trade a register read for a register write.
            if (shrinker.Space.Supports.RegistersOnly && Messages() is [var register, _])
                TryMessages([register with { Data = [register.Data[0], 0] }]);
        }
    }

    /// <summary>A fault that needs two messages may not need a STOP between them.</summary>
    public static void JoinTransfers(ScenarioShrinker shrinker)
    {
        if (shrinker.Best.Transfers is [var first, var second])
            shrinker.Try(Scenario.Of(first with { Messages = [.. first.Messages, .. second.Messages] }));
    }
}
