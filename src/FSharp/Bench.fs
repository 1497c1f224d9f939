namespace I2cConformance.FSharp

open I2cConformance.Models
open I2cConformance.Spec

/// One of the timing limits of UM10204 6.1. Each case is named after a property of `Limits`.
[<RequireQualifiedAccess>]
type Limit =
    /// The shortest clock period: 1 / fSCL.
    | Period
    /// tLOW, a minimum.
    | Low
    /// tHIGH, a minimum.
    | High
    /// tHD;STA, a minimum.
    | StartHold
    /// tSU;STA, a minimum.
    | StartSetup
    /// tSU;DAT, a minimum.
    | DataSetup
    /// tHD;DAT, a minimum.
    | DataHold
    /// tVD;DAT and tVD;ACK, a maximum.
    | DataValid
    /// tSU;STO, a minimum.
    | StopSetup
    /// tBUF, a minimum.
    | BusFree
    /// tr, a maximum.
    | Rise
    /// tf, a maximum.
    | Fall

/// Changes the conditions that a target is tested under. Start from a mode: `Bench Mode.Fast`.
[<RequireQualifiedAccess>]
module Bench =

    /// Says what the target supports, such as `Capabilities(TenBit = true)`.
    let withSupports (supports: Capabilities) (bench: Bench) : Bench =
        bench |> Record.copyWith (nameof bench.Supports) supports

    /// Replaces one of the mode's timing limits.
    let withLimit (limit: Limit) (value: Time) (bench: Bench) : Bench =
        let limits = bench.Limits |> Record.copyWith (string limit) value
        bench |> Record.copyWith (nameof bench.Limits) limits

    let private withPolicy (policy: Policy) (bench: Bench) : Bench =
        bench |> Record.copyWith (nameof bench.Policy) policy

    /// Accepts a known fault, for a reason. It stays in the report, but does not fail the run.
    let accept (ruleId: string) (reason: string) (bench: Bench) : Bench =
        let everyKind = ValueList.ofSeq []
        bench |> withPolicy (bench.Policy.Accept(ruleId, reason, everyKind))

    /// Leaves a rule out of the report.
    let switchOff (ruleId: string) (bench: Bench) : Bench =
        bench |> withPolicy (bench.Policy.Off ruleId)
