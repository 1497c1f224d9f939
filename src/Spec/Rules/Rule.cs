using System.Runtime.CompilerServices;

namespace I2cConformance.Spec;

/// <summary>An error is what the standard forbids, or a target that crashes, hangs or misreports. A warning is advice.</summary>
public enum Severity
{
    Warning,
    Error,
}

/// <summary>One rule of the bus: a sentence, its source, and predicates over the elements of a trace.</summary>
public sealed record Rule(string Id, Severity Severity, string Section, string Statement)
{
    internal ValueList<Clause> Clauses { get; private init; } = [];

    /// <summary>It is about a feature that few targets have, so a report lists it only if it came up.</summary>
    [System.Text.Json.Serialization.JsonInclude]
    internal bool IsOptional { get; private init; }

    public static Rule Error(string id, string section, string statement) =>
        new(id, Severity.Error, section, statement);

    public static Rule Warning(string id, string section, string statement) =>
        new(id, Severity.Warning, section, statement);

    /// <summary>The rule with one more predicate, asked of every element of a type.</summary>
    public Rule ForEvery<T>(Func<T, Limits, Verdict> predicate)
        where T : Element => this with { Clauses = [.. Clauses, Clause.Of(predicate)] };

    /// <inheritdoc cref="ForEvery{T}(Func{T, Limits, Verdict})"/>
    public Rule ForEvery<T>(Func<T, Verdict> predicate)
        where T : Element => ForEvery<T>((element, _) => predicate(element));

    internal Rule Optional() => this with { IsOptional = true };

    /// <summary>The rule is about what each device does to the lines, which the lines alone do not show.</summary>
    internal Rule NeedsDrives() =>
        ForEvery<Segment>(segment => segment.By == Role.Unknown ? Verdict.Undecidable : Verdict.NotApplicable);
}

/// <summary>A predicate, which must be asked only of elements that it <see cref="Covers"/>.</summary>
internal sealed record Clause(Type Subject, Func<Element, Limits, Verdict> Predicate)
{
    // A checked cast would cost a second call for each rule and clock.
    public static Clause Of<T>(Func<T, Limits, Verdict> predicate)
        where T : Element => new(typeof(T), Unsafe.As<Func<Element, Limits, Verdict>>(predicate));

    public bool Covers(ElementKind kind) =>
        Subject.IsAssignableFrom(
            kind switch
            {
                ElementKind.Pulse => typeof(Pulse),
                ElementKind.DataChange => typeof(DataChange),
                ElementKind.Start => typeof(Start),
                ElementKind.Stop => typeof(Stop),
                ElementKind.Transition => typeof(Transition),
                ElementKind.LineRelease => typeof(LineRelease),
                ElementKind.WireByte => typeof(WireByte),
                ElementKind.Segment => typeof(Segment),
                ElementKind.Overrun => typeof(Overrun),
                ElementKind.Encounter => typeof(Encounter),
                ElementKind.Exchange => typeof(Exchange),
                ElementKind.Turn => typeof(Turn),
                ElementKind.Answer => typeof(Answer),
                ElementKind.Trial => typeof(Trial),
                ElementKind.SlaveRun => typeof(SlaveRun),
                _ => throw new ArgumentOutOfRangeException(nameof(kind)),
            }
        );
}

/// <summary>A clause of the specification's <paramref name="Rule"/>th rule.</summary>
internal sealed record Question(int Rule, Func<Element, Limits, Verdict> Predicate);
