using System.Runtime.CompilerServices;

namespace I2cConformance.Spec;

/// <summary>What a rule says of one element.</summary>
public readonly struct Verdict
{
    readonly Standing standing;

    Verdict(Standing standing) => this.standing = standing;

    Verdict(BrokenVerdict broken)
    {
        standing = Standing.Violated;
        AsBroken = broken;
    }

    /// <summary>The rule has nothing to say here, and the element does not count as exercising it.</summary>
    public static Verdict NotApplicable => default;

    /// <summary>The element exercises the rule, and keeps it.</summary>
    public static Verdict Held => new(Standing.Held);

    /// <summary>The trace is too coarse, or does not show who drove the line.</summary>
    public static Verdict Undecidable => new(Standing.Undecidable);

    internal bool IsHeld => standing == Standing.Held;

    internal bool IsUndecidable => standing == Standing.Undecidable;

    internal bool IsBroken => standing == Standing.Violated;

    /// <summary>Null unless the rule is broken.</summary>
    internal BrokenVerdict? AsBroken { get; }

    /// <summary>The element breaks the rule.</summary>
    /// <param name="text">One sentence on what went wrong.</param>
    public static Verdict Broken(string text) => Broken(Reason.NoKind, text);

    /// <summary>The element breaks the rule in one of several ways.</summary>
    /// <param name="kind">A few fixed words that tell this way from the others. Each kind is shrunk on its own.</param>
    /// <param name="text">One sentence on what went wrong.</param>
    public static Verdict Broken(string kind, string text) => Broken(new CustomReason(kind, text));

    /// <summary>If the rule is broken, the report points at this element instead of the one that was judged.</summary>
    public Verdict At(Element element) => AsBroken is { } broken ? new(broken with { Where = element }) : this;

    /// <summary>If the rule is broken but the trace may be misleading, the verdict becomes undecidable.</summary>
    public Verdict Unless(bool isDoubtful) => IsBroken && isDoubtful ? Undecidable : this;

    /// <summary>If the rule is broken, the culprit is this role instead of the one that made the element.</summary>
    public Verdict Blaming(Role culprit) => AsBroken is { } broken ? new(broken with { Culprit = culprit }) : this;

    /// <summary>If the rule is broken, it is only a warning here, whatever the rule's severity.</summary>
    public Verdict AsAdvice() => AsBroken is { } broken ? new(broken with { IsAdvice = true }) : this;

    /// <summary>If a timing limit is broken, gives that a kind, and a sentence to go before its figures.</summary>
    public Verdict Explained(string kind, string text) => IsBroken ? Because(new CustomReason(kind, text)) : this;

    internal static Verdict Broken(Reason reason) => new(new BrokenVerdict(reason));

    // It takes an interval's parts, since passing it whole would put it in memory for the clocks that hold too.
    [MethodImpl(MethodImplOptions.NoInlining)]
    internal static Verdict Broken(string what, Time from, Time to, Time resolution, Time limit)
    {
        var measurement = new Measurement(new Interval(what, from, to, resolution), limit);
        return new(new BrokenVerdict(new OutsideLimit()) { Measurement = measurement });
    }

    /// <summary>If a timing limit is broken, gives the reason that goes before its figures.</summary>
    internal Verdict Because(Reason reason) => AsBroken is { } broken ? new(broken with { Reason = reason }) : this;

    internal Verdict AsAdviceIf(bool isOnlyAdvice) => isOnlyAdvice ? AsAdvice() : this;
}

/// <summary>All that a rule says when it is broken.</summary>
internal sealed record BrokenVerdict(Reason Reason)
{
    /// <summary>Null unless a timing limit was broken.</summary>
    public Measurement? Measurement { get; init; }

    /// <summary>Null for the element that was judged.</summary>
    public Element? Where { get; init; }

    /// <summary>Null for the device that made the element.</summary>
    public Role? Culprit { get; init; }

    public bool IsAdvice { get; init; }

    public string Message => $"{Reason.Sentence} {Measurement}".Trim();
}
