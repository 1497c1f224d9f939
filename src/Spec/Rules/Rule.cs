using System.Text.Json.Serialization;

namespace I2cConformance.Spec;

/// <summary>How much a broken rule matters.</summary>
public enum Severity
{
    /// <summary>Advice or policy. It does not fail a run.</summary>
    Warning,

    /// <summary>The standard forbids it, or the target crashed, hung or misreported the wire.</summary>
    Error,
}

/// <summary>One rule of the bus: a sentence, its source, and predicates over the elements of a trace.</summary>
/// <param name="Id">Its name in reports and target files, such as <c>t-high</c>.</param>
/// <param name="Severity">Whether breaking it fails a run.</param>
/// <param name="Section">Where it comes from, such as <c>UM10204 6.1</c>.</param>
/// <param name="Statement">What it demands, in a sentence or two.</param>
public sealed record Rule(string Id, Severity Severity, string Section, string Statement)
{
    internal ValueList<Clause> Clauses { get; private init; } = [];

    /// <summary>It is about a feature that few targets have, so a report lists it only if it came up.</summary>
    [JsonInclude]
    internal bool IsOptional { get; private init; }

    /// <summary>A rule that fails a run if it is broken. Give it predicates with <c>ForEvery</c>.</summary>
    public static Rule Error(string id, string section, string statement) =>
        new(id, Severity.Error, section, statement);

    /// <summary>A rule that is only advice. Give it predicates with <c>ForEvery</c>.</summary>
    public static Rule Warning(string id, string section, string statement) =>
        new(id, Severity.Warning, section, statement);

    /// <summary>The rule with one more predicate, which is asked of every element of a type.</summary>
    public Rule ForEvery<T>(Func<T, Limits, Verdict> predicate)
        where T : Element => With(Clause.Of(predicate));

    /// <inheritdoc cref="ForEvery{T}(Func{T, Limits, Verdict})"/>
    public Rule ForEvery<T>(Func<T, Verdict> predicate)
        where T : Element => With(Clause.Of(predicate));

    /// <inheritdoc cref="IsOptional"/>
    internal Rule Optional() => this with { IsOptional = true };

    /// <summary>The rule is about what each device does to the lines, so it is undecidable on bare lines.</summary>
    internal Rule NeedsDrives() =>
        ForEvery<Segment>(segment => segment.By == Role.Unknown ? Verdict.Undecidable : Verdict.NotApplicable);

    /// <summary>Adds a predicate that applies only on a bus with this profile.</summary>
    internal Rule ForEvery<T>(Profile profile, Func<T, Verdict> predicate)
        where T : Element => With(Clause.Of(predicate, profile));

    /// <summary>
    /// Adds a predicate on messages that is not asked where a capture may have lost a clock, since the first byte could
    /// then be anything.
    /// </summary>
    internal Rule ForEveryLegibleSegment(Func<Segment, Verdict> predicate) =>
        ForEvery<Segment>((segment, limits) => segment.IsLegible(limits) ? predicate(segment) : Verdict.NotApplicable);

    Rule With(Clause clause) => this with { Clauses = [.. Clauses, clause] };
}
