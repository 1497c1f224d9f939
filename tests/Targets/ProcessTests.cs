namespace I2cConformance.Tests;

/// <summary>The line protocol. Most of the tests run the Python example, with one change to its source.</summary>
internal static class ProcessTests
{
    static readonly string Master = File.ReadAllText(Scratch.InRepository("examples/python-master/master.py"));

    static readonly Mistake[] Mistakes =
    [
        new(
            "def stop() -> None:\n",
            "def stop() -> None:\n    print('stopping')\n",
            "after 'transfer write 08 -' the process wrote 'stopping', which is not in the protocol."
        ),
        new("f\"ok {received.hex()}\"", "'ok'", "The protocol wants 'done ok' and 1 byte in hexadecimal."),
        new("f\"ok {received.hex()}\"", "'fine'", "with 'done fine'. The protocol wants 'done', a status"),
        new("import sys", "import sys\nprint('Welcome')", "answered 'hello 1' with 'Welcome'"),
        new(
            "import sys",
            "import no_such_module",
            "as it started, the master ended its process with exit code 1, after printing"
        ),
    ];

    public static IEnumerable<Test> All() =>
        [
            .. Mistakes.Select(IsRefused),
            Case("a missing program is named", MissingProgramIsNamed),
            Case("an exception is a crash, with what it printed", ExceptionIsACrash),
            Case("waiting for ever on a stuck line is a warning", EndlessWaitIsAWarning),
            Case("a master that reads the clock and polls", MasterReadsTheClock),
            Case("a slave on edges, with a timer", SlaveOnEdges),
        ];

    static Test IsRefused(Mistake mistake) => Case($"refuses: {mistake.Message}", () =>
        {
            var refusal = Refusal(() => SearchEdited(mistake.From, mistake.To));
            Contains(refusal, "t.toml: ", mistake.Message);
        });

    static void MissingProgramIsNamed()
    {
        using var scratch = new Scratch();
        var path = scratch.Write("t.toml", "[process]\ncommand = 'python3 master.py'");
        var refusal = Refusal(() => Conformance.Test(TargetLoader.Load(path)));
        Contains(refusal, "'python3 master.py' cannot be started", "each word an item");
    }

    static void ExceptionIsACrash()
    {
        const string heading = "def write(value: int) -> None:\n";
        var report = SearchEdited(heading, heading + "    assert value != 0xFF, 'all ones'\n");
        Same(Findings(report), "no-crash: transfer; write 0x08 data FF");
        Contains(report.Findings[0].Violation.Message, "AssertionError: all ones");
    }

    static void EndlessWaitIsAWarning()
    {
        var report = SearchEdited(
            "    if not ask(f\"wait {line} 1 {TIMEOUT_NS}\"):",
            "    if not any(ask(f\"wait {line} 1 {TIMEOUT_NS}\") for _ in iter(int, 1)):"
        );
        Same(Findings(report), "warning terminates: transfer; stuck scl; write 0x08");
    }

    static void MasterReadsTheClock()
    {
        const string delayByTheClock = """
                print('now', flush=True)
                began = int(input())
                print('delay 2500\nnow', flush=True)
                print('delay', HALF_PERIOD_NS - (int(input()) - began))
            """;
        var report = SearchEdited("    print(\"delay\", HALF_PERIOD_NS)", delayByTheClock);
        Same(Findings(report));
    }

    static void SlaveOnEdges()
    {
        const string slave = """
            import sys
            bits = shift = -1
            for verb, *words in map(str.split, sys.stdin):
                if verb == "timer":
                    print("drive sda", "low" if (bits, shift) == (8, 0x54) else "release")
                elif words[:2] == ["sda", "1"] or verb == "reset":
                    bits, shift = 0 if words[2:] == ["0"] else -1, 0
                elif words[:2] == ["scl", "1"] and bits >= 0:
                    bits, shift = bits + 1, shift << 1 | int(words[2])
                elif words[:2] == ["scl", "0"]:
                    print("timer 200")
                print("done", flush=True)
            """;
        const string targetFile = """
            role = 'slave'
            address = 0x2A
            [process]
            command = ['python3', 's.py']
            level = 'edges'
            """;
        using var scratch = new Scratch();
        scratch.Write("s.py", slave);
        var path = scratch.Write("t.toml", targetFile);
        var report = Conformance.Test(TargetLoader.Load(path), new() { Cases = 100, Sweep = false });
        Same(Findings(report), "t-hd-dat: pace slow-fall 1ns; transfer; write 0x2A");
    }

    static Report SearchEdited(string from, string to)
    {
        using var scratch = new Scratch();
        Contains(Master, from);
        scratch.Write("m.py", Master.Replace(from, to, StringComparison.Ordinal));
        var path = scratch.Write("t.toml", "[process]\ncommand = ['python3', 'm.py']");
        return Conformance.Test(TargetLoader.Load(path), new() { Cases = 40 });
    }

    /// <summary>An edit that breaks the protocol, and a part of the message that refuses it.</summary>
    sealed record Mistake(string From, string To, string Message);
}
