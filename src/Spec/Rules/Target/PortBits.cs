using static I2cConformance.Spec.Verdict;

namespace I2cConformance.Spec;

/// <summary>On an 8-bit machine, the two lines share a port with pins that have other uses.</summary>
internal static class PortBits
{
    public static readonly Rule Rule = Rule.Error(
            "port-bits",
            "target contract",
            "Firmware leaves the other pins of its port as they were."
        )
        .Optional()
        .ForEvery<Exchange>(LeavesOtherPins);

    static Verdict LeavesOtherPins(Exchange exchange) =>
        exchange.Call.PortChange switch
        {
            // The master has no such port.
            null => NotApplicable,
            "" => Held,
            var change => Broken(new ChangedPort(change)),
        };

    sealed record ChangedPort(string Change) : Reason(NoKind, $"The master {Change}.");
}
