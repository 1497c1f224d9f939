namespace I2cConformance.Tests;

/// <summary>How C and C++ targets are built and loaded, and what the user is told when that fails.</summary>
internal static class NativeBuildTests
{
    /// <summary>A master that never touches the bus. What it reports is left to a define.</summary>
    const string Silent = """
        #include <i2c_conform.h>
        void target_reset(void) {}
        conform_status target_transfer(conform_message *messages, size_t count) { return RESULT; }

        """;

    static readonly string Example = Scratch.InRepository("examples/c-master");

    static readonly Mistake[] Mistakes =
    [
        new(
            "a missing compiler",
            Silent,
            "compiler = 'no-such-cc'",
            ["the compiler 'no-such-cc' was not found", "Install gcc or clang"]
        ),
        new("a compile error", Silent, "", ["cannot compile m.c", "m.c:3:", "RESULT"]),
        new("a missing header", "#include <board.h>\n", "", ["board.h", "Add the header's folder to 'includes'"]),
        new(
            "an undefined function",
            "int board_result(void);\n" + Silent,
            "defines = ['RESULT=board_result()']",
            ["board_result", "Add the file that defines it to 'sources'"]
        ),
        new("no target_transfer", "void target_reset(void) {}\n", "", ["does not define target_transfer"]),
        new(
            "half a set of functions",
            "void target_reset(void) {}\nint target_byte_start(void) { return 0; }\n",
            "",
            ["target_byte_write or target_byte_read or target_byte_stop"]
        ),
        new(
            "a crash while loading",
            Silent + "__attribute__((constructor)) void early(void) { *(volatile int *)0 = 1; }\n",
            "defines = ['RESULT=0']",
            ["while it was being loaded, the master"]
        ),
    ];

    public static IEnumerable<Test> All() =>
        [
            .. Mistakes.Select(GivesAdvice),
            Case("a build is used again until a header changes", BuildIsCached),
            Case("code that the master never reaches may lack definitions", UnreachedCodeIsDropped),
            Case("C++ at register level, over C", CppOverC),
            Case("a ready shared library", ReadyLibrary),
            Case("a worker gives back the whole trace", WorkerGivesWholeTrace),
            Case("call_cost is charged for every call", CallCostIsCharged),
        ];

    /// <summary>The path of the shared library that was built for a target.</summary>
    public static string LibraryOf(Target target) => ((TargetCode.Native)((WorkerTarget)target).Code).Library;

    static Test GivesAdvice(Mistake mistake) => Case($"{mistake.Name} gives exit 2 and advice", () =>
        {
            using var scratch = new Scratch();
            scratch.Write("m.c", mistake.Code);
            var path = scratch.Write("t.toml", $"[c]\nsources = ['m.c']\n{mistake.Settings}");
            var ran = Scratch.Command("test", path);
            Equal(ran.Code, 2);
            Contains(ran.Errors, [$"error: {path}: ", .. mistake.Says]);
        });

    static void BuildIsCached()
    {
        using var scratch = new Scratch();
        scratch.Write("m.c", "#include <result.h>\n" + Silent);
        var path = scratch.Write("t.toml", "[c]\nsources = ['m.c']\nincludes = ['inc']");

        Build BuildReporting(string result)
        {
            scratch.Write("inc/result.h", $"#define RESULT {result}\n");
            var target = TargetLoader.Load(path);
            var library = LibraryOf(target);
            var report = Conformance.Replay(target, [ParseScenario("transfer; write 08")]);
            return new(library, File.GetLastWriteTimeUtc(library), report.Findings[0].Violation.Message);
        }

        var first = BuildReporting("CONFORM_OK");
        Equal(BuildReporting("CONFORM_OK"), first);
        Contains(first.Message, "reported success");
        Contains(BuildReporting("CONFORM_NACK").Message, "reported a NACK");
    }

    static void UnreachedCodeIsDropped()
    {
        using var scratch = new Scratch();
        scratch.Write("m.c", Silent + "void uart_init(void);\nint main(void) { uart_init(); }\n");
        var path = scratch.Write("t.toml", "[c]\nsources = ['m.c']\ndefines = ['RESULT=0']");
        var ran = Scratch.Command("test", path, "--cases", "1", "--out", scratch.Folder);

        // It has findings, so it was linked and run.
        Equal(ran.Code, 1);
    }

    static void CppOverC()
    {
        using var scratch = new Scratch();
        var master = Scratch.InRepository("tests/Fixtures/register_master.cpp");
        var targetFile = $"[c]\nsources = ['{master}', '{Example}/bitbang.c']\nflags = ['-std=c++17']";
        var report = Conformance.Test(Load(scratch, targetFile), new() { Cases = 2_000 });
        Same(Findings(report), "no-crash: transfer; write 0x08 data 99; read 0x08 data 00");
        Contains(report.Findings[0].Violation.Message, "out_of_range");
    }

    static void ReadyLibrary()
    {
        const string TargetFile = "[c]\nlibrary = 'm.so'";
        using var scratch = new Scratch();
        string[] flags = ["-shared", "-fPIC", "-fvisibility=hidden", "-I", Scratch.InRepository("src/Targets/Include")];
        var compiled = scratch.Run("cc", [.. flags, $"{Example}/bitbang.c", $"{Example}/glue.c", "-o", "m.so"]);
        Equal(compiled.Code, 0);
        Equal(Conformance.Test(Load(scratch, TargetFile), new() { Cases = 300 }).Conclusion, Conclusion.Pass);

        scratch.Write("m.so", "text");
        Contains(Refusal(() => Conformance.Test(Load(scratch, TargetFile))), "the library cannot be loaded");
    }

    static void WorkerGivesWholeTrace()
    {
        const string Scenario =
            "transfer; write 50 data A5; read 50 data 5A 01; " + "transfer after 1ms; write 51; nack address";
        string[] wire = ["S 50W A A5 A Sr 50R A 5A A 01 N P", "S 51W N P"];
        Same(Notation.Transactions(Play(TargetLoader.Load($"{Example}/standard.toml"), Scenario)), wire);
        Same(Notation.Transactions(Play(Masters.Of<CSharpMaster.BitBang>(), Scenario)), wire);
    }

    static void CallCostIsCharged()
    {
        using var scratch = new Scratch();
        var target = Load(scratch, $"call_cost = '200ns'\n[c]\nsources = ['{Example}/bitbang.c', '{Example}/glue.c']");
        var pulse = Decoding.Elements(Play(target, "transfer; write 08")).OfType<Pulse>().First();

        // Each phase has 5 µs of delays, and four calls.
        Equal(pulse.Low.Length, Time.Ns(5_800));
        Equal(pulse.High.Length, Time.Ns(5_800));
    }

    static Target Load(Scratch scratch, string targetFile) => TargetLoader.Load(scratch.Write("t.toml", targetFile));

    static Trace Play(Target target, string scenario)
    {
        using var session = target.Open();
        return session.Run(ParseScenario(scenario), Patience.Full, Isolation.Shared).Trace;
    }

    /// <summary>Code and settings under [c] that must be refused, and parts of the message.</summary>
    sealed record Mistake(string Name, string Code, string Settings, string[] Says);

    /// <summary>A library, when it was written, and the finding that shows what was built into it.</summary>
    sealed record Build(string Library, DateTime Written, string Message);
}
