namespace I2cConformance.Targets;

/// <summary>Compiles a design and its bench into a shared library. Glue is built apart, so that editing it costs little.</summary>
internal sealed class HdlBuild(HdlSources sources, HdlWiring wiring)
{
    static readonly string[] CodeFlags =
    [
        "-std=gnu++17",
        "-fPIC",
        "-w",
        "-fno-semantic-interposition",
        "-ftls-model=local-dynamic",
        "-DVL_USER_FINISH",
        "-DVL_USER_STOP",
        "-DVL_USER_FATAL",
        "-DVM_COVERAGE=0",
        "-DVM_SC=0",
    ];

    /// <summary>The work of <c>eval()</c>, less its bookkeeping for threads, which doubles the cost of a small design. It is used if it is there.</summary>
    const string InnerEval = Verilator.Prefix + "___024root___eval";

    readonly Verilator verilator = new(sources.Folder);

    /// <param name="native">Has the compiler and the suite's own library.</param>
    /// <param name="isTraced">It is to dump every signal.</param>
    /// <exception cref="InputException">A tool is missing, or refuses the design.</exception>
    public string Library(NativeBuild native, bool isTraced)
    {
        var design = verilator.Read(sources);
        var wrapper = new Wrapper(design, wiring);
        var (verilog, bench) = (wrapper.Text(), Bench(wrapper));
        string[] flags =
        [
            .. CodeFlags,
            $"-DVM_TRACE={(isTraced ? 1 : 0)}",
            $"-I{verilator.IncludeFolder}",
            $"-I{verilator.IncludeFolder}/vltstd",
        ];
        return Cache.Entry(
            Cache.Key([design.Key, verilog, bench, native.Host, Bundle.Folder, .. flags]),
            "design.so",
            draft =>
            {
                var runtime = Task.Run(() => Runtime(native, flags, isTraced));
                string[] arguments =
                [
                    .. design.Arguments,
                    Cache.Text("conform_top.sv", verilog),
                    "--top-module",
                    Wrapper.Top,
                    "-O3",
                    .. isTraced ? ["--trace"] : Array.Empty<string>(),
                ];
                verilator.Translate(arguments, output =>
                {
                    // As one unit it compiles soonest, and the bench's loop can take in the design's.
                    var (unit, code) = (Path.Combine(output, "all.cc"), Path.Combine(output, "all.o"));
                    var files = Directory.GetFiles(output, "*.cpp").Order().ToList();
                    var isDirect =
                        !isTraced
                        && files.Exists(file =>
                            File.ReadAllText(file)
                                .Contains(
                                    $"void {InnerEval}({Verilator.Prefix}___024root* vlSelf) {{",
                                    StringComparison.Ordinal
                                )
                        );
                    File.WriteAllText(
                        unit,
                        string.Concat(files.Select(file => $"#include \"{Path.GetFileName(file)}\"\n"))
                            + $"#define HDL_EVALUATE {(isDirect ? $"{InnerEval}(top->rootp)" : "top->eval()")}\n{bench}"
                    );
                    native.Run(
                        [
                            .. flags,
                            "-O2",
                            $"-I{Bundle.Folder}/Include",
                            $"-I{Bundle.Folder}/Native",
                            $"-I{Bundle.Folder}/Hdl",
                            "-c",
                            unit,
                            "-o",
                            code,
                        ],
                        "cannot compile the design"
                    );
                    var exports = Cache.Text("design.map", "{ global: hdl_*; local: *; };\n");
                    return native.Run(
                        [
                            "-shared",
                            code,
                            .. runtime.GetAwaiter().GetResult(),
                            native.Host,
                            "-Wl,-z,nodelete,--no-undefined",
                            "-Xlinker",
                            $"--version-script={exports}",
                            "-pthread",
                            "-lstdc++",
                            "-lm",
                            "-o",
                            draft,
                        ],
                        "cannot link the design"
                    );
                });
            }
        );
    }

    string[] Runtime(NativeBuild native, string[] flags, bool isTraced) =>
        [
            .. (
                (string[])["verilated", "verilated_threads", .. isTraced ? ["verilated_vcd_c"] : Array.Empty<string>()]
            ).Select(name =>
            {
                string[] arguments =
                [
                    .. flags.Where(flag => !flag.StartsWith("-DVM_TRACE", StringComparison.Ordinal)),
                    "-Os",
                    "-c",
                    Path.Combine(verilator.IncludeFolder, $"{name}.cpp"),
                ];
                return Cache.Entry(Cache.Key([verilator.Version, native.Version, .. arguments]), $"{name}.o", draft =>
                    native.Run([.. arguments, "-o", draft], "cannot compile Verilator's runtime")
                );
            }),
        ];

    // A half period is rounded up, so that no phase comes out shorter than the design meant.
    string Bench(Wrapper wrapper) =>
        $"""
            #define HDL_HALF_PERIOD_PS {(wiring.Clock is var (_, hertz) ? (long)Math.Ceiling(5e11 / hertz) : 0)}
            #define HDL_RESET_CYCLES {wiring.ResetCycles}
            #define HDL_SETTLING_PS {wiring.Settling.Picoseconds}
            #define HDL_PORTS {string.Join(
                ' ',
                wrapper.Free.Select(entry =>
                    $"HDL_PORT(\"{Literal(entry.Port.Name)}\", {entry.Name}, {entry.Port.Width}, {(entry.Port.Direction == PortDirection.In ? 1 : 0)})"
                )
            )}
            #include "helpers.hpp"

            """;

    static string Literal(string name) =>
        string.Concat(
            name.Select(letter =>
                char.IsAsciiLetterOrDigit(letter)
                    ? $"{letter}"
                    : $"\\{Convert.ToString(letter & 0xFF, 8).PadLeft(3, '0')}"
            )
        );
}
