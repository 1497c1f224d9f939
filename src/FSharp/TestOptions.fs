namespace I2cConformance.FSharp

open System
open FsCheck
open I2cConformance.Engine
open I2cConformance.Generators
open I2cConformance.Models
open I2cConformance.Spec

/// Says how to search. Start from `TestOptions.defaults`.
[<RequireQualifiedAccess>]
module TestOptions =

    /// The built-in rules and generators, the sweep, seed 1, one job and at most 5,000 cases.
    let defaults: TestOptions = TestOptions()

    /// Sets the seed of the random cases.
    let withSeed (seed: uint64) (options: TestOptions) : TestOptions =
        options |> Record.copyWith (nameof options.Seed) seed

    /// Sets how many cases to run, those of the sweep included.
    let withCases (cases: int64) (options: TestOptions) : TestOptions =
        options |> Record.copyWith (nameof options.Cases) (Nullable cases)

    /// Sets how long to search for. With a number of cases too, the first to run out ends the search.
    let withTime (time: TimeSpan) (options: TestOptions) : TestOptions =
        options |> Record.copyWith (nameof options.Time) (Nullable time)

    /// Sets the most cases to run at once. Rules and generators must then be safe to call from several threads.
    let withJobs (jobs: int) (options: TestOptions) : TestOptions =
        options |> Record.copyWith (nameof options.Jobs) jobs

    /// Leaves out the systematic sweep, so that the random cases come first.
    let withoutSweep (options: TestOptions) : TestOptions =
        options |> Record.copyWith (nameof options.Sweep) false

    /// Judges by one more rule.
    let addRule (rule: Rule) (options: TestOptions) : TestOptions =
        let rules = ValueList.ofSeq [ yield! options.Rules; rule ]
        options |> Record.copyWith (nameof options.Rules) rules

    /// Sets the generator of a master's random cases. Those that the master does not support are passed over.
    let withGenerator (generator: ScenarioSpace -> Gen<Scenario>) (options: TestOptions) : TestOptions =
        let asDelegate = Func<ScenarioSpace, Gen<Scenario>> generator
        options |> Record.copyWith (nameof options.Generator) asDelegate

    /// Sets the generator of a slave's random cases. Those that the slave does not support are passed over.
    let withSlaveGenerator (generator: ScriptSpace -> Gen<Script>) (options: TestOptions) : TestOptions =
        let asDelegate = Func<ScriptSpace, Gen<Script>> generator
        options |> Record.copyWith (nameof options.SlaveGenerator) asDelegate
