using System.CommandLine;

namespace I2cConformance.Cli;

/// <summary>The command <c>pullup</c>, which sizes a bus's resistors.</summary>
internal sealed class PullUpCommand(Terminal terminal)
{
    const double DefaultVolts = 3.3;
    const double DefaultFarads = 100e-12;
    const double PicofaradsPerFarad = 1e12;

    /// <summary>Keeps a rounding error from putting a capacitance that is just at the limit over it.</summary>
    const double RoundingAllowance = 1.000_001;

    const string HighSpeedNote =
        "These are for the master code, which is sent in Fast mode. After it the master's current source pulls SCL up.";

    readonly Option<Mode?> mode = CommonOptions.Mode("The default is standard.");
    readonly Option<double?> supply = CommonOptions.Supply("The default is 3.3V.");

    readonly Option<double?> capacitance = CommonOptions.Parsed(
        "--capacitance",
        "100pF",
        "That of one line, with all its pins. The default is 100pF.",
        ValueSyntaxes.Capacitance
    );

    public Command Define()
    {
        var command = new Command("pullup", "Give the range of pull-up resistors that a bus allows.")
        {
            mode,
            supply,
            capacitance,
        };
        command.SetAction(parsed => (int)Run(parsed));
        return command;
    }

    ExitCode Run(ParseResult parsed)
    {
        var bus = new LoadedBus(
            parsed.GetValue(mode) ?? Mode.Standard,
            parsed.GetValue(supply) ?? DefaultVolts,
            parsed.GetValue(capacitance) ?? DefaultFarads
        );
        terminal.Print(page => Write(page, bus));
        return bus.HasNoValidResistor ? ExitCode.ErrorsFound : ExitCode.NoErrors;
    }

    static void Write(TextPage page, LoadedBus bus)
    {
        var picofarads = bus.Farads * PicofaradsPerFarad;
        page.Line(StyledText.Bold($"{bus.Mode.Name()} mode, {bus.Volts:0.##} V, {picofarads:0.#} pF"));
        page.Topic("At least", $"{bus.LeastOhms:0} Ω, so that a device can pull the line low.");
        page.Topic("At most", $"{bus.MostOhms:0} Ω, for a rise time of {Limits.Of(bus.Mode).Rise}.");
        if (bus.Mode >= Mode.HighSpeed)
            page.Topic("Note", HighSpeedNote);

        var mostFarads = PullUp.MostCapacitance(bus.Mode);
        if (bus.Farads > mostFarads * RoundingAllowance)
            page.Topic("Warning", $"The mode allows at most {mostFarads * PicofaradsPerFarad:0} pF.");
        if (bus.HasNoValidResistor)
            page.Topic("Error", "No resistor will do. Use a slower mode, a bus buffer or a current source.");
    }

    /// <summary>A bus with its supply voltage and the capacitance of one line.</summary>
    sealed record LoadedBus(Mode Mode, double Volts, double Farads)
    {
        public double LeastOhms => PullUp.LeastResistance(Mode, Volts);

        public double MostOhms => PullUp.MostResistance(Mode, Farads);

        public bool HasNoValidResistor => LeastOhms > MostOhms;
    }
}
