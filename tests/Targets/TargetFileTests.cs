namespace I2cConformance.Tests;

/// <summary>Reading target files: what a good one means, and what a wrong one is told.</summary>
internal static class TargetFileTests
{
    const string Code = "[dotnet]\nassembly = 'm.dll'\n";

    /// <summary>A file that sets many keys. <see cref="Meaning"/> is the bench that it describes.</summary>
    const string Full = """
        role = "master"
        mode = "fast-plus"
        call_cost = "25ns"

        [dotnet]
        assembly = "m.dll"

        [supports]
        stretching = false
        repeated_start = false
        ten_bit = false
        multi_master = false
        read = false
        empty_write = false
        status = false
        stuck_lines = false
        max_length = 32
        max_messages = 2
        addresses = [0x3C, 0x3D]

        [limits]
        f_scl = "800kHz"
        t_hd_dat = "0.1us"

        """;

    static readonly Bench Meaning = new(Mode.FastPlus)
    {
        CallCost = Time.Ns(25),
        Limits = Limits.Of(Mode.FastPlus) with { Period = Time.Ns(1_250), DataHold = Time.Ns(100) },
        Supports = new()
        {
            Stretching = false,
            RepeatedStart = false,
            Read = false,
            EmptyWrite = false,
            Status = false,
            StuckLines = false,
            MaxLength = 32,
            MaxMessages = 2,
            Addresses = [0x3C, 0x3D],
        },
    };

    static readonly (string Text, string Message)[] Mistakes =
    [
        ("", ": the file names no code."),
        ("mdoe = 'fast'\n" + Code, ":1: unknown key 'mdoe'. Did you mean 'mode'?"),
        (
            Code + "[supports]\nstreching = false",
            ":4: unknown key 'streching' in [supports]. Did you mean 'stretching'?"
        ),
        (Code + "[support]\nstretching = false", ":3: unknown key 'support'. Did you mean 'supports'?"),
        (Code + "mode = 'fast'", ":3: unknown key 'mode' in [dotnet]. It belongs at the top of the file"),
        (
            "mode = 'turbo'\n" + Code,
            ":1: 'turbo' is not a mode. Use standard, fast, fast-plus, high-speed or high-speed-1.7."
        ),
        ("mode = fast\n" + Code, "Text needs quotes: mode = \"fast\"."),
        ("mode = “fast”\n" + Code, "Use straight quotes"),
        ("mode = 'fast'\nMode = 'fast'\n" + Code, ":2: 'Mode' is already set on line 1."),
        ("role = 'slave'\n" + Code, ":1: a slave needs its 7-bit address"),
        ("address = 0x50\n" + Code, ":1: 'address' is for a slave."),
        ("role = 'slave'\naddress = 0xA0\n" + Code, ":2: 0xA0 is not a 7-bit address. Without its R/W bit it is 0x50."),
        ("role = 'slave'\naddress = 0\n" + Code, ":2: 0 is the general call"),
        ("role = 'slave'\nbehaviour = 'ds3213'\n" + Code, ":2: 'ds3213' is not a behaviour. Did you mean 'ds3231'?"),
        (
            "role = 'slave'\nbehaviour = '24c02,writetime=3ms'\n" + Code,
            ":2: 24c02: there is no setting 'writetime'. Did you mean 'write_time'?"
        ),
        ("role = 'slave'\nbehaviour = '24c02,write_time=4ms..3ms'\n" + Code, ":2: 24c02: 'write_time' must be a time"),
        ("role = 'slave'\nbehavior = 'opaque'\n" + Code, ":2: unknown key 'behavior'. Did you mean 'behaviour'?"),
        (
            "role = 'slave'\nbehaviour = 'ds3231'\n" + Code + "[supports]\nstatus = false",
            ":6: 'status' is not for a slave."
        ),
        ("call_cost = 10\n" + Code, ":1: 'call_cost' must be a time from 1 ns to 1 ms"),
        ("supports = true\n" + Code, ":1: 'supports' must be a table"),
        (Code + "[supports]\nread = 'no'", ":4: 'read' must be true or false"),
        (
            Code + "[supports]\naddresses = [\n0x50,\n0xA0]",
            ":6: 0xA0 is not a 7-bit address. Without its R/W bit it is 0x50."
        ),
        (Code + "[limits]\nt_hd_dat = '5us'", ":3: t_hd_dat (5 µs) must not be more than t_vd (3.45 µs)."),
        ("[c]\nsources = ['gone.c']", ":2: there is no file "),
        ("[c]\nsources = ['m.h']", ":2: 'm.h' is not a .c, .cc, .cpp or .cxx file."),
        ("[c]\nsources = [\"src\\driver.c\"]", "write / in place of \\."),
        ("[c]\nsources = []", ":1: [c] needs either sources"),
        ("[c]\n" + Code, ":2: a target has [c] or [dotnet], not both."),
        ("a = " + new string('[', 200_000), ":1:"),
        (string.Join('.', Enumerable.Repeat("a", 50_000)) + " = 1", ":1:"),
    ];

    public static IEnumerable<Test> All() =>
        [
            .. CaseFileTests.Editors.Select(editor =>
                Case($"saved with {editor.Name}", () => Equal(Loaded(editor.Save(Full)).Bench, Meaning))
            ),
            Case("letter case and dashes do not matter", SpellingDoesNotMatter),
            Case("inline tables and dotted keys are tables", OtherFormsOfTable),
            Case("what is not as the standard has it is noted", OwnLimitIsNoted),
            .. Mistakes.Select((mistake, index) => IsRefused(index, mistake.Text, mistake.Message)),
            ForAll("a damaged file is read or refused", Damage.Of(Full), IsReadOrRefused, count: 1_500),
        ];

    static void SpellingDoesNotMatter()
    {
        var respelt = Full.Replace("mode = \"fast-plus\"", "Mode = \"Fast_Plus\"")
            .Replace("[supports]", "[SUPPORTS]")
            .Replace("t_hd_dat", "t-hd-dat");
        Equal(Loaded(respelt).Bench, Meaning);
    }

    static void OtherFormsOfTable()
    {
        var target = Loaded("dotnet = { assembly = 'm.dll' }\nsupports.read = false");
        Equal(target.Bench.Supports, new Capabilities { Read = false });
    }

    static void OwnLimitIsNoted()
    {
        var target = Loaded(Code + "[limits]\nf_scl = '50 kHz'");
        Same(target.Notes, "The limit of f-scl is the target's own: 50 kHz in place of 100 kHz.");
    }

    static Test IsRefused(int index, string text, string message) =>
        Case($"mistake {index} {message}", () => Contains(Refusal(() => Loaded(text)), "t.toml", message));

    static void IsReadOrRefused(string text) => Damage.ReadOrRefused(() => Loaded(text), "t.toml");

    static Target Loaded(string text) => Loaded(System.Text.Encoding.UTF8.GetBytes(text));

    static Target Loaded(byte[] content)
    {
        using var scratch = new Scratch();
        scratch.Write("m.dll", "");
        File.WriteAllBytes(scratch["t.toml"], content);
        return TargetLoader.Load(scratch["t.toml"]);
    }
}
