using CSharpMaster;
using I2cConformance.Engine;
using I2cConformance.Models;
using I2cConformance.Reports;
using I2cConformance.Spec;
using I2cConformance.Targets;

// A limit of our own: one part on this board needs SDA held for 300 ns.
var bench = new Bench(Mode.Standard) { Limits = Limits.Of(Mode.Standard) with { DataHold = Time.Ns(300) } };

// A rule of our own: another part takes a long high phase for an idle bus.
var shortHighPhase = Rule.Error("t-high-max", "board rule 3", "SCL stays high for at most 50 µs.")
    .ForEvery<Pulse>(pulse => pulse.High.AtMost(Time.Us(50)));

var options = new TestOptions { Rules = [.. Specification.BuiltInRules, shortHighPhase] };
var report = Conformance.Test(Masters.Of<BitBang>(bench), options);
Console.Write(TextReport.Render(report));
return report.Conclusion == Conclusion.Pass ? 0 : 1;
