using I2cConformance.Cli;

namespace I2cConformance.Tests;

internal static class InitTests
{
    static readonly (string Ports, string[] Lines)[] Designs =
    [
        (
            "input wb_clk_i, wb_rst_i, scl_pad_i, sda_pad_i, input [7:0] wb_dat_i, output scl_pad_o, scl_padoen_o, sda_pad_o, sda_padoen_o",
            [
                "role = \"master\"",
                "port = \"wb_clk_i\"",
                "port = \"wb_rst_i\", active = \"high\"",
                "sda = { in = \"sda_pad_i\", out = \"sda_pad_o\", enable = \"!sda_padoen_o\" }",
                "# tie = { wb_dat_i = 0 }",
            ]
        ),
        (
            "input clk, rst, scl_i, sda_i, output scl_o, scl_t, sda_o, sda_t",
            ["scl = { in = \"scl_i\", out = \"scl_o\", enable = \"!scl_t\" }"]
        ),
        (
            "input clk_i, rst_ni, scl, sda_in, output sda_oe",
            [
                "role = \"slave\"",
                "active = \"low\"",
                "scl = { in = \"scl\" }",
                "sda = { in = \"sda_in\", pull_low = \"sda_oe\" }",
            ]
        ),
        (
            "input i_clk, i_reset, i_i2c_scl, i_i2c_sda, output o_i2c_scl, o_i2c_sda",
            ["active = \"high\"", "sda = { in = \"i_i2c_sda\", out = \"o_i2c_sda\" }"]
        ),
        ("input CLK, nRESET, output SCL, inout SDA", ["active = \"low\"", "scl = \"SCL\"", "sda = \"SDA\""]),
    ];

    public static IEnumerable<Test> All() =>
        [.. Starters.Kinds.Select(kind => Case($"init {kind} gives a target that passes", () =>
                {
                    using var scratch = new Scratch();
                    Equal(Scratch.Command("init", kind, "--out", scratch.Folder).Code, 0);
                    if (kind == "csharp")
                        Equal(scratch.Run("dotnet", "build", "--disable-build-servers").Code, 0);
                    Equal(
                        Scratch.Command("test", scratch["target.toml"], "--cases", "60", "--out", scratch["out"]).Code,
                        0
                    );
                })), .. Designs.Select(design => Case($"init reads {design.Ports}", () =>
                {
                    using var scratch = new Scratch();
                    Equal(
                        Scratch
                            .Command(
                                "init",
                                "verilog",
                                scratch.Write("rtl/core.v", $"module core({design.Ports});\nendmodule\n"),
                                "--out",
                                scratch["test"]
                            )
                            .Code,
                        0
                    );
                    Contains(
                        File.ReadAllText(scratch["test/target.toml"]),
                        [.. design.Lines, "sources = [\"../rtl/core.v\"]"]
                    );
                })), Case("it reads VHDL, and lists the other ports in the glue", () =>
            {
                using var scratch = new Scratch();
                Contains(
                    Scratch
                        .Command(
                            "init",
                            Scratch.InRepository("examples/vhdl-master/i2c_master.vhd"),
                            "--out",
                            scratch.Folder
                        )
                        .Output,
                    "Write target_transfer"
                );
                Contains(
                    File.ReadAllText(scratch["target.toml"]),
                    "port = \"reset\", active = \"high\"",
                    "scl = \"scl\""
                );
                Contains(File.ReadAllText(scratch["glue.c"]), "command[1:0]", "ready");
            }), Case("it overwrites nothing", () =>
            {
                using var scratch = new Scratch();
                scratch.Write("glue.c", "mine");
                Contains(
                    Scratch.Command("init", "c", "--out", scratch.Folder).Errors,
                    "glue.c: the file is there already, so nothing was written."
                );
                Same(Directory.GetFiles(scratch.Folder).Select(File.ReadAllText), "mine");
            }), Case("an unknown kind lists them", () => Contains(Scratch.Command("init", "verilgo").Errors, "Did you mean 'verilog'?", "arduino"))];
}
