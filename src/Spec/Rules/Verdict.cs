using System.Runtime.CompilerServices;

namespace I2cConformance.Spec;

/// <summary>What a rule says of one element.</summary>
public readonly struct Verdict
{
    readonly Standing standing;

    Verdict(Standing standing) => this.standing = standing;

    Verdict(Breach breach) => (standing, Breach) = (Standing.Violated, breach);

    /// <summary>The rule has nothing to say here, and the element does not count as exercising it.</summary>
    public static Verdict NotApplicable => default;

    public static Verdict Held => new(Standing.Held);

    /// <summary>The trace is too coarse, or does not show who drove the line.</summary>
    public static Verdict Undecidable => new(Standing.Undecidable);

    internal bool IsHeld => standing == Standing.Held;

    internal bool IsUndecidable => standing == Standing.Undecidable;

    internal Breach? Breach { get; }

    /// <param name="text">One sentence on what went wrong.</param>
    public static Verdict Broken(string text) => Broken("", text);

    /// <param name="kind">A few fixed words that tell this way of breaking the rule from others. Each kind is shrunk on its own.</param>
    /// <param name="text">One sentence on what went wrong.</param>
    public static Verdict Broken(string kind, string text) => new(new Breach(kind, text, null));

    // An interval's parts, since passing it whole would put it in memory for the clocks that hold too.
    [MethodImpl(MethodImplOptions.NoInlining)]
    internal static Verdict Broken(string what, Time from, Time to, Time resolution, Time limit) =>
        new(new Breach("", "", new(new(what, from, to, resolution), limit)));

    /// <summary>Points a breach at another element than the one judged.</summary>
    public Verdict At(Element element) => Breach is { } breach ? new(breach with { Where = element }) : this;

    /// <summary>Makes a breach undecidable if the trace may be misleading.</summary>
    public Verdict Unless(bool isDoubtful) => Breach is not null && isDoubtful ? Undecidable : this;

    /// <summary>Names a culprit other than the element's.</summary>
    public Verdict Blaming(Role culprit) => Breach is { } breach ? new(breach with { Culprit = culprit }) : this;

    /// <summary>Makes a breach a warning, whatever the rule's severity: in this case the standard leaves it to policy.</summary>
    public Verdict AsAdvice() => Breach is { } breach ? new(breach with { IsAdvice = true }) : this;

    /// <summary>Gives a timing breach a kind, and a sentence to go before its figures.</summary>
    public Verdict Explained(string kind, string text) =>
        Breach is { } breach ? new(breach with { Kind = kind, Text = text }) : this;
}

internal sealed record Breach(string Kind, string Text, Measurement? Measurement)
{
    public Element? Where { get; init; }

    public Role? Culprit { get; init; }

    public bool IsAdvice { get; init; }
}
