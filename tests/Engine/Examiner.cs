using FsCheck;

namespace I2cConformance.Tests;

/// <summary>The random cases of a judge's target, for the tests of shrinking.</summary>
internal sealed class Examiner(Judge judge, TestOptions options)
{
    public Gen<TestCase> RandomCases => CaseSequence.RandomCases(judge.Space, options);
}
