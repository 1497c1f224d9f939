using I2cConformance.Cli;

namespace I2cConformance.Tests;

/// <summary>The command <c>init</c>.</summary>
internal static class InitTests
{
    static readonly PortList[] Designs =
    [
        new(
            "input wb_clk_i, wb_rst_i, scl_pad_i, sda_pad_i, input [7:0] wb_dat_i, "
                + "output scl_pad_o, scl_padoen_o, sda_pad_o, sda_padoen_o",
            [
                "role = \"master\"",
                "port = \"wb_clk_i\"",
                "port = \"wb_rst_i\", active = \"high\"",
                "sda = { in = \"sda_pad_i\", out = \"sda_pad_o\", enable = \"!sda_padoen_o\" }",
                "# tie = { wb_dat_i = 0 }",
            ]
        ),
        new(
            "input clk, rst, scl_i, sda_i, output scl_o, scl_t, sda_o, sda_t",
            ["scl = { in = \"scl_i\", out = \"scl_o\", enable = \"!scl_t\" }"]
        ),
        new(
            "input clk_i, rst_ni, scl, sda_in, output sda_oe",
            [
                "role = \"slave\"",
                "active = \"low\"",
                "scl = { in = \"scl\" }",
                "sda = { in = \"sda_in\", pull_low = \"sda_oe\" }",
            ]
        ),
        new(
            "input i_clk, i_reset, i_i2c_scl, i_i2c_sda, output o_i2c_scl, o_i2c_sda",
            ["active = \"high\"", "sda = { in = \"i_i2c_sda\", out = \"o_i2c_sda\" }"]
        ),
        new("input CLK, nRESET, output SCL, inout SDA", ["active = \"low\"", "scl = \"SCL\"", "sda = \"SDA\""]),
    ];

    public static IEnumerable<Test> All() =>
        [
            .. Starters.Kinds.Select(kind => Case($"init {kind} gives a target that passes", () => Passes(kind))),
            .. Designs.Select(design => Case($"init reads {design.Ports}", () => ReadsPorts(design))),
            Case("it reads VHDL, and lists the other ports in the glue", ReadsVhdl),
            Case("it overwrites nothing", OverwritesNothing),
            Case("an unknown kind lists them", UnknownKindListsKinds),
        ];

    static void Passes(string kind)
    {
        using var scratch = new Scratch();
        Equal(Scratch.Command("init", kind, "--out", scratch.Folder).Code, 0);
        if (kind == "csharp")
            Equal(scratch.Run("dotnet", "build", "--disable-build-servers").Code, 0);
        Equal(Scratch.Command("test", scratch["target.toml"], "--cases", "60", "--out", scratch["out"]).Code, 0);
    }

    static void ReadsPorts(PortList design)
    {
        using var scratch = new Scratch();
        var source = scratch.Write("rtl/core.v", $"module core({design.Ports});\nendmodule\n");
        Equal(Scratch.Command("init", "verilog", source, "--out", scratch["test"]).Code, 0);

        var targetFile = File.ReadAllText(scratch["test/target.toml"]);
        Contains(targetFile, design.ExpectedToml);
        Contains(targetFile, "sources = [\"../rtl/core.v\"]");
    }

    static void ReadsVhdl()
    {
        using var scratch = new Scratch();
        var source = Scratch.InRepository("examples/vhdl-master/i2c_master.vhd");
        Contains(Scratch.Command("init", source, "--out", scratch.Folder).Output, "Write target_transfer");
        Contains(File.ReadAllText(scratch["target.toml"]), "port = \"reset\", active = \"high\"", "scl = \"scl\"");
        Contains(File.ReadAllText(scratch["glue.c"]), "command[1:0]", "ready");
    }

    static void OverwritesNothing()
    {
        using var scratch = new Scratch();
        scratch.Write("glue.c", "mine");
        var ran = Scratch.Command("init", "c", "--out", scratch.Folder);
        Contains(ran.Errors, "glue.c: the file is there already, so nothing was written.");
        Same(Directory.GetFiles(scratch.Folder).Select(File.ReadAllText), "mine");
    }

    static void UnknownKindListsKinds() =>
        Contains(Scratch.Command("init", "verilgo").Errors, "Did you mean 'verilog'?", "arduino");

    /// <summary>The ports of a Verilog module, and parts of the target file that they must give.</summary>
    sealed record PortList(string Ports, string[] ExpectedToml);
}
