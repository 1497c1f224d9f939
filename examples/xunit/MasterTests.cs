using CSharpMaster;
using I2cConformance.Engine;
using I2cConformance.Models;
using I2cConformance.Spec;
using I2cConformance.Targets;
using I2cConformance.Testing;
using Xunit;

namespace Example;

public class MasterTests
{
    static readonly TestOptions Brief = new() { Cases = 2_000 };

    [Fact]
    public void TheMasterConforms() => Masters.Of<BitBang>().ShouldConform(Brief);

    [Fact]
    public void AKnownFaultIsTheOnlyOne()
    {
        var bench = new Bench { Policy = new Policy().Accept("t-low", "Our one slave needs only 3 µs.") };
        var report = Masters.BuiltIn("short-low-master", bench).ShouldConform(Brief);
        Assert.Empty(report.Stale);
    }
}
