using CSharpMaster;
using Expecto.CSharp;
using FsCheck.Fluent;
using I2cConformance.Engine;
using I2cConformance.Generators;
using I2cConformance.Models;
using I2cConformance.Spec;
using I2cConformance.Targets;
using I2cConformance.Testing;

// A rule of our own: one part on this board takes a long high phase for an idle bus.
var shortHighPhase = Rule.Error("t-high-max", "board rule 3", "SCL stays high for at most 50 µs.")
    .ForEvery<Pulse>(pulse => pulse.High.AtMost(Time.Us(50)));

var options = new TestOptions
{
    Rules = [.. Specification.BuiltInRules, shortHighPhase],
    Cases = 2_000,

    // A generator of our own, for after the sweep: the board's usual traffic is six bytes from a sensor that stretches.
    Generator = space =>
        from data in ScenarioGen.Data(6)
        from read in ScenarioGen.Disturbed(space, new Features { Stretches = true }, Message.Read(0x68, data))
        select Scenario.Of(Message.Write(0x68, 0x3B), read),
};

return Runner.RunTestsWithCLIArgs([], args, Masters.Of<BitBang>().ToTests(options));
