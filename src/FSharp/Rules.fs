namespace I2cConformance.FSharp

open System
open I2cConformance.Spec

/// Makes rules of your own.
[<RequireQualifiedAccess>]
module Rule =

    /// A rule that fails a run when it is broken. It has an id, the place that it comes from, and one sentence.
    let error (id: string) (section: string) (statement: string) : Rule = Rule.Error(id, section, statement)

    /// A rule that is reported when it is broken, but does not fail a run.
    let warning (id: string) (section: string) (statement: string) : Rule = Rule.Warning(id, section, statement)

    /// Adds a predicate, which is asked of every element of its type: each `Pulse`, say, or each `Segment`.
    let forEvery<'Element when 'Element :> Element> (predicate: 'Element -> Verdict) (rule: Rule) : Rule =
        rule.ForEvery(Func<'Element, Verdict> predicate)

    /// Adds a predicate that is also given the timing limits that apply to the element.
    let forEveryWithLimits<'Element when 'Element :> Element>
        (predicate: Limits -> 'Element -> Verdict)
        (rule: Rule)
        : Rule =
        rule.ForEvery(Func<'Element, Limits, Verdict>(fun element limits -> predicate limits element))

/// Holds a measured interval against a limit. A broken limit is reported with both figures.
[<RequireQualifiedAccess>]
module Interval =

    /// The verdict that the interval is no shorter than the limit.
    let atLeast (limit: Time) (interval: Interval) : Verdict = interval.AtLeast limit

    /// The verdict that the interval is no longer than the limit.
    let atMost (limit: Time) (interval: Interval) : Verdict = interval.AtMost limit
