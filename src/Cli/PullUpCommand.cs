using System.CommandLine;

namespace I2cConformance.Cli;

/// <summary>The command that sizes a bus's resistors.</summary>
internal static class PullUpCommand
{
    public static Command Of(Terminal terminal)
    {
        var (mode, supply) = (Arguments.Mode("The default is standard."), Arguments.Supply("The default is 3.3V."));
        var capacitance = Arguments.Valued(
            "--capacitance",
            "100pF",
            "That of one line, with all its pins. The default is 100pF.",
            word => Quantities.Farads(word) is >= 1e-12 and <= 1e-6 and var farads ? farads : (double?)null,
            word => $"'{Words.Excerpt(word)}' is not a capacitance from 1 pF to 1000 nF. Write one like 150pF."
        );
        var command = new Command("pullup", "Give the range of pull-up resistors that a bus allows.")
        {
            mode,
            supply,
            capacitance,
        };
        command.SetAction(parsed =>
        {
            var (speed, volts, farads) = (
                parsed.GetValue(mode) ?? Mode.Standard,
                parsed.GetValue(supply) ?? 3.3,
                parsed.GetValue(capacitance) ?? 100e-12
            );
            var (least, most) = (PullUp.LeastResistance(speed, volts), PullUp.MostResistance(speed, farads));
            terminal.Print(page =>
            {
                page.Line($"{speed.Name()} mode, {volts:0.##} V, {farads * 1e12:0.#} pF", Ink.Bold);
                page.Topic("At least", $"{least:0} Ω, so that a device can pull the line low.");
                page.Topic("At most", $"{most:0} Ω, for a rise time of {Limits.Of(speed).Rise}.");
                if (speed >= Mode.HighSpeed)
                    page.Topic(
                        "Note",
                        "These are for the master code, which is sent in Fast mode. After it the master's current source pulls SCL up."
                    );
                if (farads > PullUp.MostCapacitance(speed) * 1.000_001)
                    page.Topic("Warning", $"The mode allows at most {PullUp.MostCapacitance(speed) * 1e12:0} pF.");
                if (least > most)
                    page.Topic("Error", "No resistor will do. Use a slower mode, a bus buffer or a current source.");
            });
            return (int)(least > most ? ExitCode.ErrorsFound : ExitCode.NoErrors);
        });
        return command;
    }
}
