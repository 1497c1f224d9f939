using System.Text.RegularExpressions;

namespace I2cConformance.Cli;

/// <summary>Guesses what a design's ports are for, from their names. No port is given two jobs.</summary>
internal sealed partial class PortGuesser
{
    readonly List<HdlPort> unclaimed;

    PortGuesser(Design design) => unclaimed = [.. design.Ports];

    /// <param name="design">The user's design.</param>
    /// <param name="role">Its role if the user gave one, or else null.</param>
    public static DesignGuess Guess(Design design, Role? role)
    {
        // The lines go first, since a name such as i2c_clk would also pass for the design's own clock.
        var guesser = new PortGuesser(design);
        var scl = guesser.ClaimPin(SclName());
        var sda = guesser.ClaimPin(SdaName());
        var clock = guesser.Claim(PortDirection.In, ClockName().IsMatch);
        var reset = guesser.Claim(PortDirection.In, ResetName().IsMatch);
        return new(
            role ?? GuessRole(design),
            scl,
            sda,
            clock,
            WithPolarity(reset, ActiveLowResetName()),
            OtherPorts: [.. guesser.unclaimed]
        );
    }

    static Role GuessRole(Design design)
    {
        if (SlaveName().IsMatch(design.Top))
            return Role.Slave;
        return MasterName().IsMatch(design.Top) || design.Ports.Any(DrivesScl) ? Role.Master : Role.Slave;
    }

    static bool DrivesScl(HdlPort port) =>
        port.Direction != PortDirection.In && port.Name.Contains("scl", StringComparison.OrdinalIgnoreCase);

    static ControlPort? WithPolarity(string? port, Regex activeLowName) =>
        port is null ? null : new(port, IsActiveLow: activeLowName.IsMatch(port));

    PinGuess ClaimPin(Regex lineName)
    {
        var pad = Claim(PortDirection.Inout, lineName.IsMatch);
        if (pad is not null)
            return new PinGuess.OnePort(pad);

        var input = Claim(PortDirection.In, lineName.IsMatch);
        var enable = Claim(PortDirection.Out, name => lineName.IsMatch(name) && EnableName().IsMatch(name));
        var output = Claim(PortDirection.Out, lineName.IsMatch);
        if (input is not null || enable is not null)
            return new PinGuess.SplitPorts(input, output, WithPolarity(enable, ActiveLowEnableName()));
        return output is null ? new PinGuess.NotFound() : new PinGuess.OnePort(output);
    }

    /// <summary>Takes the first one-bit port that fits out of those that are left, and gives its name.</summary>
    string? Claim(PortDirection direction, Func<string, bool> nameFits)
    {
        var port = unclaimed.Find(port => port.Width == 1 && port.Direction == direction && nameFits(port.Name));
        if (port is not null)
            unclaimed.Remove(port);
        return port?.Name;
    }

    [GeneratedRegex("slave|slv|target|periph|device", RegexOptions.IgnoreCase)]
    private static partial Regex SlaveName();

    [GeneratedRegex("master|host|controller", RegexOptions.IgnoreCase)]
    private static partial Regex MasterName();

    [GeneratedRegex("scl|i2c_?cl(oc)?k", RegexOptions.IgnoreCase)]
    private static partial Regex SclName();

    [GeneratedRegex("sda|i2c_?dat", RegexOptions.IgnoreCase)]
    private static partial Regex SdaName();

    [GeneratedRegex("cl(oc)?k", RegexOptions.IgnoreCase)]
    private static partial Regex ClockName();

    /// <summary>Such as rst and reset.</summary>
    [GeneratedRegex("re?se?t", RegexOptions.IgnoreCase)]
    private static partial Regex ResetName();

    /// <summary>Such as rst_n, resetb, rst_ni and nreset.</summary>
    [GeneratedRegex("t_?[nbl](_?i)?$|(^|_)n_?re?se?t", RegexOptions.IgnoreCase)]
    private static partial Regex ActiveLowResetName();

    /// <summary>Such as sda_oe, sda_drive_low and sda_t.</summary>
    [GeneratedRegex("oe|en|dir|drive|pull|low|tri|_t(_o)?$", RegexOptions.IgnoreCase)]
    private static partial Regex EnableName();

    /// <summary>An enable that releases the line when it is 1, such as sda_oe_n, sda_padoen_o and sda_t.</summary>
    [GeneratedRegex("oe_?[nb]|en_?n|tri|_[tn](_o)?$", RegexOptions.IgnoreCase)]
    private static partial Regex ActiveLowEnableName();
}
