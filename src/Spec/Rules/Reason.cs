namespace I2cConformance.Spec;

/// <summary>
/// Why a rule was broken. Each way of breaking a rule is a record that derives from this one, and that record is the
/// only place where it is put into words.
/// </summary>
/// <param name="Kind">
/// A few words that tell this way of breaking the rule from others. Each kind is shrunk on its own. Users write kinds
/// under <c>[accept]</c>, so a released kind never changes.
/// </param>
/// <param name="Sentence">What the report says.</param>
internal abstract record Reason(string Kind, string Sentence)
{
    /// <summary>The kind of a reason that its rule does not tell from others.</summary>
    public const string NoKind = "";
}

/// <summary>An interval is outside its limit. The measurement says all that there is to say.</summary>
internal sealed record OutsideLimit(string Kind = Reason.NoKind) : Reason(Kind, Sentence: "");

/// <summary>A reason that a user's own rule gave as text.</summary>
internal sealed record CustomReason(string Kind, string Sentence) : Reason(Kind, Sentence);
