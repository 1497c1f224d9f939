namespace I2cConformance.Cli;

/// <summary>Makes the starting files for a user's own HDL design, and lists what the guesses leave to do.</summary>
internal static class DesignStarter
{
    /// <param name="paths">The design's files.</param>
    /// <param name="top">Its top module, or null if it has only one.</param>
    /// <param name="folder">Where the target file will be.</param>
    /// <param name="role">Its role, or null to guess it.</param>
    /// <exception cref="InputException">The design cannot be read.</exception>
    public static Starter Of(string[] paths, string? top, string folder, Role? role)
    {
        foreach (var path in paths)
            RequireHdlFile(path);
        var sources = new HdlSources(Environment.CurrentDirectory, [.. paths.Select(Path.GetFullPath)]) { Top = top };
        var design = new Verilator(sources.Folder).Read(sources);
        var guess = PortGuesser.Guess(design, role);

        var relativePaths = sources.Files.Select(path => Path.GetRelativePath(folder, path));
        var toml = DesignTargetFile.Text(guess, design.Top, relativePaths);
        List<StarterFile> files = [new(Starter.TargetFileName, toml)];
        if (guess.Role == Role.Master)
            files.Add(new("glue.c", Glue(guess)));
        return new([.. files], [.. ToDo(design, guess)]);
    }

    static void RequireHdlFile(string path)
    {
        if (!File.Exists(path))
            throw new InputException($"{path}: there is no such file.");
        if (!HdlSources.IsHdlFile(path))
            throw new InputException($"{path}: this is not a .v, .sv, .vhd or .vhdl file.");
    }

    static IEnumerable<string> ToDo(Design design, DesignGuess guess)
    {
        if (ToDoForPin(Line.Scl, guess.Scl, design) is { } forScl)
            yield return forScl;
        if (ToDoForPin(Line.Sda, guess.Sda, design) is { } forSda)
            yield return forSda;
        if (guess.Clock is not null)
            yield return "Set 'hz' to the clock that the design's parameters are meant for.";
        yield return guess.Role == Role.Slave
            ? "Set the slave's address, and its behaviour if it has registers."
            : "Write target_transfer in glue.c.";
    }

    static string? ToDoForPin(Line line, PinGuess pin, Design design) =>
        pin switch
        {
            PinGuess.NotFound => $"Name the port of {line.Name()}. The ports are {string.Join(", ", design.Ports)}.",
            PinGuess.SplitPorts { Enable: { } enable } =>
                $"Check the polarity of '{enable.Name}'. A ! before a name makes it active low.",
            _ => null,
        };

    /// <summary>The C file that works a master's host side. It compiles once the user has filled it in.</summary>
    static string Glue(DesignGuess guess)
    {
        const string Advice =
            "Make one transaction of the messages, with hdl_set, hdl_get, hdl_tick, hdl_wait and the bus helpers.";
        return $$"""
            #include <i2c_conform_hdl.h>

            /*
             * {{Advice}} For a core
             * that takes byte commands, define the target_byte_ functions instead.
             *
             * Inputs:  {{string.Join(", ", guess.OtherInputs)}}
             * Outputs: {{string.Join(", ", guess.OtherOutputs)}}
             */
            conform_status target_transfer(conform_message *messages, size_t count)
            {
            #error "Write target_transfer."
            }

            """;
    }
}
