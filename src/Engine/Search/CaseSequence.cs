using FsCheck;
using FsCheck.Fluent;

namespace I2cConformance.Engine;

/// <summary>
/// The cases of a search in their fixed order: the sweep, and then random cases without end. A case's position in it is
/// called its place. Any job or shard can get the case at any place, without making those before it.
/// </summary>
internal sealed class CaseSequence(CaseSpace space, TestOptions options)
{
    /// <summary>The place that all saved cases share. They run first.</summary>
    public const long SavedCasePlace = -2;

    /// <summary>The place that the calibration's cases share. They run just before the sequence.</summary>
    public const long CalibrationPlace = -1;

    /// <summary>A large odd number, which spreads consecutive case numbers over all the bits of a seed.</summary>
    const ulong SeedSpread = 0xD1B54A32D192ED03;

    /// <summary>The size that FsCheck passes to a generator.</summary>
    const int GeneratorSize = 100;

    readonly IReadOnlyList<TestCase> sweep = options.Sweep ? space.Sweep() : [];
    readonly Gen<TestCase> randomCases = RandomCases(space, options);

    public int SweepLength => sweep.Count;

    /// <summary>The options' generator for the role of the target whose space this is.</summary>
    public static Gen<TestCase> RandomCases(CaseSpace space, TestOptions options) =>
        space is ScriptSpace slave
            ? options.SlaveGenerator(slave).Select(TestCase (script) => script)
            : options.Generator((ScenarioSpace)space).Select(TestCase (scenario) => scenario);

    public TestCase CaseAt(long place) => place < sweep.Count ? sweep[(int)place] : RandomCase(place - sweep.Count);

    /// <summary>Each random case has a seed of its own, so that none depends on those before it.</summary>
    TestCase RandomCase(long number)
    {
        var seed = new Rnd(options.Seed).Seed ^ ((ulong)number * SeedSpread);
        return randomCases.Sample(1, new Rnd(seed), GeneratorSize)[0];
    }
}
