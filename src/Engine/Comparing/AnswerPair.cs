namespace I2cConformance.Engine;

/// <summary>What the part in a capture and the target answered to the same byte.</summary>
/// <param name="Captured">The part's answer.</param>
/// <param name="FromTarget">The byte that the target sent, or 1 for an ACK and 0 for a NACK.</param>
/// <param name="MayExcuse">The behaviour is one that can excuse a difference.</param>
internal sealed record AnswerPair(CapturedAnswer Captured, int FromTarget, bool MayExcuse)
{
    /// <summary>How the two answers stand to each other.</summary>
    public enum Agreement
    {
        Same,

        /// <summary>They differ only where the behaviour leaves the answer open.</summary>
        Excused,

        /// <summary>They differ in a way that nothing excuses.</summary>
        TargetDiffers,

        /// <summary>The target could be excused, but the part is at odds with its own earlier answers.</summary>
        PartContradictsItself,
    }

    public Agreement Outcome
    {
        get
        {
            if (Captured.Given == FromTarget)
                return Agreement.Same;
            if (!MayExcuse || !DiffersOnlyInOpenBits || LosesRestOfMessage)
                return Agreement.TargetDiffers;
            return Captured.Given == Captured.Allowed.Answer ? Agreement.Excused : Agreement.PartContradictsItself;
        }
    }

    public bool IsDifference => Outcome is Agreement.TargetDiffers or Agreement.PartContradictsItself;

    bool DiffersOnlyInOpenBits => ((Captured.Given ^ FromTarget) & ~Captured.Allowed.OpenBits) == 0;

    /// <summary>The target refused a byte that the part took, so all that follows would be out of step.</summary>
    bool LosesRestOfMessage => Captured is { Asked: not AnswerTo.Read, Given: CapturedAnswer.Ack, IsFollowed: true };

    public Difference AsDifference(string behaviourName)
    {
        var contrast =
            Outcome == Agreement.TargetDiffers
                ? $"and the target {Describe(FromTarget)}"
                : $"where after its earlier answers {behaviourName} would have {Describe(Captured.Allowed.Answer)}";
        var message = $"The captured part {Describe(Captured.Given)}, {contrast}.";
        return new Difference(Captured.At, Captured.Place, message);
    }

    string Describe(int answer) =>
        (Captured.Asked, answer) switch
        {
            (AnswerTo.Read, _) => $"sent 0x{answer:X2}",
            (_, CapturedAnswer.Ack) => "acknowledged",
            _ => "did not acknowledge",
        };
}
