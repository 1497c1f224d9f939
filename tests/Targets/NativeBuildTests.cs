namespace I2cConformance.Tests;

internal static class NativeBuildTests
{
    const string Silent = """
        #include <i2c_conform.h>
        void target_reset(void) {}
        conform_status target_transfer(conform_message *messages, size_t count) { return RESULT; }

        """;

    const string Registers = """
        #include <i2c_conform.h>
        #include <vector>
        extern "C" {
        #include "bitbang.h"
        }
        static std::vector<uint8_t> queue;
        static conform_status finish(i2c_result result) { return i2c_stop() != I2C_OK ? CONFORM_TIMEOUT : result == I2C_OK ? CONFORM_OK : CONFORM_NACK; }
        static i2c_result flush(i2c_result result) { for (auto value : queue) result = result ? result : i2c_write(value); return result; }
        void target_reset() {}
        conform_status target_register_write(uint16_t address, uint8_t first, const uint8_t *data, size_t length)
        {
            queue = { uint8_t(address << 1), first };
            queue.insert(queue.end(), data, data + length);
            return finish(flush(i2c_start()));
        }
        conform_status target_register_read(uint16_t address, uint8_t first, uint8_t *data, size_t length)
        {
            if (first == 0x99) queue.at(length + 1000);
            queue = { uint8_t(address << 1), first };
            auto result = flush(i2c_start());
            queue = { uint8_t(address << 1 | 1) };
            result = flush(result ? result : i2c_restart());
            for (size_t i = 0; i < length && !result; i++) result = i2c_read(i + 1 < length, &data[i]);
            return finish(result);
        }
        """;

    static readonly string Example = Scratch.InRepository("examples/c-master");

    static readonly (string Name, string Code, string Settings, string[] Says)[] Refused =
    [
        (
            "a missing compiler",
            Silent,
            "compiler = 'no-such-cc'",
            ["the compiler 'no-such-cc' was not found", "Install gcc or clang"]
        ),
        ("a compile error", Silent, "", ["cannot compile m.c", "m.c:3:", "RESULT"]),
        ("a missing header", "#include <board.h>\n", "", ["board.h", "Add the header's folder to 'includes'"]),
        (
            "an undefined function",
            "int board_result(void);\n" + Silent,
            "defines = ['RESULT=board_result()']",
            ["board_result", "Add the file that defines it to 'sources'"]
        ),
        ("no target_transfer", "void target_reset(void) {}\n", "", ["does not define target_transfer"]),
        (
            "half a set of functions",
            "void target_reset(void) {}\nint target_byte_start(void) { return 0; }\n",
            "",
            ["target_byte_write or target_byte_read or target_byte_stop"]
        ),
        (
            "a crash while loading",
            Silent + "__attribute__((constructor)) void early(void) { *(volatile int *)0 = 1; }\n",
            "defines = ['RESULT=0']",
            ["while it was being loaded, the master"]
        ),
    ];

    public static IEnumerable<Test> All() =>
        [.. Refused.Select(refused => Case($"{refused.Name} gives exit 2 and advice", () =>
                {
                    using var scratch = new Scratch();
                    scratch.Write("m.c", refused.Code);
                    var ran = Scratch.Command(
                        "test",
                        scratch.Write("t.toml", $"[c]\nsources = ['m.c']\n{refused.Settings}")
                    );
                    Equal(ran.Code, 2);
                    Contains(ran.Errors, [$"error: {scratch["t.toml"]}: ", .. refused.Says]);
                })), Case("a build is used again until a header changes", () =>
            {
                using var scratch = new Scratch();
                scratch.Write("m.c", "#include <result.h>\n" + Silent);
                var path = scratch.Write("t.toml", "[c]\nsources = ['m.c']\nincludes = ['inc']");
                (string Library, DateTime Built, string Message) With(string result)
                {
                    scratch.Write("inc/result.h", $"#define RESULT {result}\n");
                    var target = (WorkerTarget)TargetLoader.Load(path);
                    var library = ((Payload.Native)target.Payload).Library;
                    return (
                        library,
                        File.GetLastWriteTimeUtc(library),
                        Conformance.Replay(target, [Parsed("transfer; write 08")]).Findings[0].Violation.Message
                    );
                }
                var first = With("CONFORM_OK");
                Equal(With("CONFORM_OK"), first);
                Contains(first.Message, "reported success");
                Contains(With("CONFORM_NACK").Message, "reported a NACK");
            }), Case("code that the master never reaches may lack definitions", () =>
            {
                using var scratch = new Scratch();
                scratch.Write("m.c", Silent + "void uart_init(void);\nint main(void) { uart_init(); }\n");
                Equal(
                    Scratch
                        .Command(
                            "test",
                            scratch.Write("t.toml", "[c]\nsources = ['m.c']\ndefines = ['RESULT=0']"),
                            "--cases",
                            "1",
                            "--out",
                            scratch.Folder
                        )
                        .Code,
                    1
                );
            }), Case("C++ at register level, over C", () =>
            {
                using var scratch = new Scratch();
                scratch.Write("m.cpp", Registers);
                scratch.Write(
                    "board.c",
                    string.Join(
                        '\n',
                        File.ReadLines(Path.Combine(Example, "glue.c"))
                            .Where(line => !line.Contains("target_", StringComparison.Ordinal))
                    )
                );
                var report = Conformance.Test(
                    TargetLoader.Load(
                        scratch.Write(
                            "t.toml",
                            $"[c]\nsources = ['m.cpp', 'board.c', '{Example}/bitbang.c']\nflags = ['-std=c++17']"
                        )
                    ),
                    new() { Cases = 2_000 }
                );
                Same(Findings(report), "no-crash: transfer; write 0x08 data 99; read 0x08 data 00");
                Contains(report.Findings[0].Violation.Message, "out_of_range");
            }), Case("a ready shared library", () =>
            {
                using var scratch = new Scratch();
                Equal(
                    scratch
                        .Run(
                            "cc",
                            "-shared",
                            "-fPIC",
                            "-fvisibility=hidden",
                            "-I",
                            Scratch.InRepository("src/Targets/Include"),
                            $"{Example}/bitbang.c",
                            $"{Example}/glue.c",
                            "-o",
                            "m.so"
                        )
                        .Code,
                    0
                );
                Equal(
                    Conformance
                        .Test(
                            TargetLoader.Load(scratch.Write("t.toml", "[c]\nlibrary = 'm.so'")),
                            new() { Cases = 300 }
                        )
                        .Conclusion,
                    Conclusion.Pass
                );
                scratch.Write("m.so", "text");
                Contains(
                    Refusal(() => Conformance.Test(TargetLoader.Load(scratch["t.toml"]))),
                    "the library cannot be loaded"
                );
            }), Case("a worker gives back the whole trace", () =>
            {
                var scenario = Parsed(
                    "transfer; write 50 data A5; read 50 data 5A 01; transfer after 1ms; write 51; nack address"
                );
                using var native = TargetLoader.Load($"{Example}/standard.toml").Open();
                using var managed = Masters.Of<CSharpMaster.BitBang>().Open();
                Same(
                    Notation.Transactions(native.Run(scenario, Patience.Full, Isolation.Shared).Trace),
                    "S 50W A A5 A Sr 50R A 5A A 01 N P",
                    "S 51W N P"
                );
                Same(
                    Notation.Transactions(managed.Run(scenario, Patience.Full, Isolation.Shared).Trace),
                    "S 50W A A5 A Sr 50R A 5A A 01 N P",
                    "S 51W N P"
                );
            }), Case("call_cost is charged for every call", () =>
            {
                using var scratch = new Scratch();
                using var session = TargetLoader
                    .Load(
                        scratch.Write(
                            "t.toml",
                            $"call_cost = '200ns'\n[c]\nsources = ['{Example}/bitbang.c', '{Example}/glue.c']"
                        )
                    )
                    .Open();
                var pulse = Decoding
                    .Elements(session.Run(Parsed("transfer; write 08"), Patience.Full, Isolation.Shared).Trace)
                    .OfType<Pulse>()
                    .First();

                // Each phase has 5 µs of delays, and four calls.
                Equal((pulse.Low.Length, pulse.High.Length), (Time.Ns(5_800), Time.Ns(5_800)));
            })];
}
