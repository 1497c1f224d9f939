namespace I2cConformance.Tests;

internal static class ProcessTests
{
    static readonly string Master = File.ReadAllText(Scratch.InRepository("examples/python-master/master.py"));

    static readonly (string From, string To, string Message)[] Mistakes =
    [
        (
            "def stop() -> None:\n",
            "def stop() -> None:\n    print('stopping')\n",
            "after 'transfer write 08 -' the process wrote 'stopping', which is not in the protocol."
        ),
        ("f\"ok {received.hex()}\"", "'ok'", "The protocol wants 'done ok' and 1 byte in hexadecimal."),
        ("f\"ok {received.hex()}\"", "'fine'", "with 'done fine'. The protocol wants 'done', a status"),
        ("import sys", "import sys\nprint('Welcome')", "answered 'hello 1' with 'Welcome'"),
        (
            "import sys",
            "import no_such_module",
            "as it started, the master ended its process with exit code 1, after printing"
        ),
    ];

    public static IEnumerable<Test> All() =>
        [
            .. Mistakes.Select(mistake =>
                Case($"refuses: {mistake.Message}", () =>
                    Contains(Refusal(() => Changed(mistake.From, mistake.To)), "t.toml: ", mistake.Message)
                )
            ),
            Case("a missing program is named", () =>
            {
                using var scratch = new Scratch();
                Contains(
                    Refusal(() =>
                        Conformance.Test(
                            TargetLoader.Load(scratch.Write("t.toml", "[process]\ncommand = 'python3 master.py'"))
                        )
                    ),
                    "'python3 master.py' cannot be started",
                    "each word an item"
                );
            }),
            Case("an exception is a crash, with its last words", () =>
            {
                var report = Changed(
                    "def write(value: int) -> None:\n",
                    "def write(value: int) -> None:\n    assert value != 0xFF, 'all ones'\n"
                );
                Same(Findings(report), "no-crash: transfer; write 0x08 data FF");
                Contains(report.Findings[0].Violation.Message, "AssertionError: all ones");
            }),
            Case("waiting for ever on a stuck line is a warning", () =>
                Same(
                    Findings(
                        Changed(
                            "    if not ask(f\"wait {line} 1 {TIMEOUT_NS}\"):",
                            "    if not any(ask(f\"wait {line} 1 {TIMEOUT_NS}\") for _ in iter(int, 1)):"
                        )
                    ),
                    "warning terminates: transfer; stuck scl; write 0x08"
                )
            ),
            Case("a master that reads the clock and polls", () =>
                Same(
                    Findings(
                        Changed(
                            "    print(\"delay\", HALF_PERIOD_NS)",
                            "    print('now', flush=True)\n    began = int(input())\n    print('delay 2500\\nnow', flush=True)\n    print('delay', HALF_PERIOD_NS - (int(input()) - began))"
                        )
                    )
                )
            ),
            Case("a slave on edges, with a timer", () =>
            {
                using var scratch = new Scratch();
                scratch.Write(
                    "s.py",
                    """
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
                    """
                );
                var target = TargetLoader.Load(
                    scratch.Write(
                        "t.toml",
                        "role = 'slave'\naddress = 0x2A\n[process]\ncommand = ['python3', 's.py']\nlevel = 'edges'"
                    )
                );
                Same(
                    Findings(Conformance.Test(target, new() { Cases = 100, Sweep = false })),
                    "t-hd-dat: pace slow-fall 1ns; transfer; write 0x2A"
                );
            }),
        ];

    static Report Changed(string from, string to)
    {
        using var scratch = new Scratch();
        Contains(Master, from);
        scratch.Write("m.py", Master.Replace(from, to, StringComparison.Ordinal));
        return Conformance.Test(
            TargetLoader.Load(scratch.Write("t.toml", "[process]\ncommand = ['python3', 'm.py']")),
            new() { Cases = 40 }
        );
    }
}
