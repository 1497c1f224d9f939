namespace I2cConformance.FSharp

open System
open I2cConformance.Spec

/// Makes the suite's immutable lists, for which F# has no literal. To read one, use the functions of `Seq`.
[<RequireQualifiedAccess>]
module ValueList =

    /// A list of these items.
    let ofSeq (items: 'T seq) : ValueList<'T> =
        ValueList.Create(ReadOnlySpan(Seq.toArray items))
