namespace I2cConformance.FSharp

open I2cConformance.Engine
open I2cConformance.Models
open I2cConformance.Testing

/// Tests a master or a slave.
[<RequireQualifiedAccess>]
module Target =

    /// Searches for every distinct fault, shrinks each, and gives the report.
    let test (options: TestOptions) (target: Target) : Report = Conformance.Test(target, options)

    /// An Expecto test list with a test for each rule. One search serves them all.
    let toTests (options: TestOptions) (target: Target) : Expecto.Test = target.ToTests options

    /// An FsCheck property. FsCheck chooses the seed and the number of cases, and there is no sweep.
    let toProperty (options: TestOptions) (target: Target) : FsCheck.Property = target.ToProperty options
