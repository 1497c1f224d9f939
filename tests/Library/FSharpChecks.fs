/// Tests of the F# package. FSharpTests builds and runs them in a new project, against the packed library.
module FSharpChecks

open System
open Expecto
open FsCheck.FSharp
open FSharp.Reflection
open I2cConformance.FSharp
open I2cConformance.Engine
open I2cConformance.Models
open I2cConformance.Spec
open I2cConformance.Targets

let brief: TestOptions =
    TestOptions.defaults |> TestOptions.withoutSweep |> TestOptions.withCases 20

/// Runs a sound master on one transfer, and gives what a function makes of each element on its wire.
let observe (describe: 'Element -> 'Fact) (transfer: Message list) : 'Fact list =
    let facts = ResizeArray()

    let spy =
        Rule.error "spy" "test" "It sees every element."
        |> Rule.forEvery (fun element ->
            facts.Add(describe element)
            Verdict.Held)

    let cases: TestCase list = [ Scenario.ofTransfers [ transfer ] ]

    Conformance.Replay(Masters.BuiltIn "reference-master", cases, ValueList.ofSeq [ spy ])
    |> ignore

    List.ofSeq facts

let registerRead: Message list =
    [ Message.write 0x68 [ 0x3Buy ]; Message.read 0x68 [ 1uy; 2uy ] ]

let patterns: Test =
    testList
        "patterns"
        [
            test "times compare with the usual operators" {
                Expect.isTrue (Time.Us 5 < Time.Us 6) "5 µs is shorter"
                Expect.equal (max (Time.Ms 1) (Time.Us 999)) (Time.Ms 1) "1 ms is longer"
            }

            test "a byte is an address, or data that was written or read" {
                let describe (wireByte: WireByte) : string =
                    match wireByte with
                    | AddressByte(address, direction) -> $"{direction} %X{address}"
                    | ByteWritten value -> $"wrote %X{value}"
                    | ByteRead value -> $"read %X{value}"

                let expected = [ "Write 68"; "wrote 3B"; "Read 68"; "read 1"; "read 2" ]
                Expect.equal (observe describe registerRead) expected "the bytes"
            }

            test "a segment is a write or a read, with its data" {
                let toMessage (segment: Segment) : Message option =
                    match segment with
                    | WriteTo(address, data) -> Some(Message.write address data)
                    | ReadFrom(address, data) -> Some(Message.read address data)
                    | Unaddressed -> None

                Expect.equal (observe toMessage registerRead) (List.map Some registerRead) "the messages"
            }

            test "only a repeated START has a set-up time" {
                let hasSetup (start: Start) : bool =
                    match start.Setup with
                    | Present _ -> true
                    | Absent -> false

                Expect.equal (observe hasSetup registerRead) [ false; true ] "the STARTs"
            }
        ]

let settings: Test =
    testList
        "settings"
        [
            test "each option is set, and the original is left as it was" {
                let options =
                    brief
                    |> TestOptions.withSeed 7UL
                    |> TestOptions.withTime (TimeSpan.FromSeconds 3.0)
                    |> TestOptions.withJobs 2

                let expected =
                    TestOptions(Seed = 7UL, Cases = 20L, Time = TimeSpan.FromSeconds 3.0, Jobs = 2, Sweep = false)

                Expect.equal options expected "the options"
                Expect.equal TestOptions.defaults (TestOptions()) "the defaults"
            }

            test "a bad option is refused as it is in C#" {
                Expect.throwsT<ArgumentOutOfRangeException> (fun () -> TestOptions.withJobs 0 brief |> ignore) "no jobs"
            }

            test "each limit can be replaced" {
                for case in FSharpType.GetUnionCases typeof<Limit> do
                    let limit = FSharpValue.MakeUnion(case, [||]) :?> Limit
                    let bench = Bench Mode.Fast |> Bench.withLimit limit (Time.Ns 77)
                    Expect.equal (typeof<Limits>.GetProperty(case.Name).GetValue bench.Limits) (Time.Ns 77) case.Name
            }

            test "a fault fails the run unless it is accepted or switched off" {
                let outcome (change: Bench -> Bench) : Conclusion * int =
                    let report =
                        Masters.BuiltIn("ack-last-byte-master", change (Bench())) |> Target.test brief

                    report.Conclusion, report.Findings.Count

                Expect.equal (outcome id) (Conclusion.Fail, 1) "as it is"
                Expect.equal (outcome (Bench.accept "nack-last-read" "It is known.")) (Conclusion.Pass, 1) "accepted"
                Expect.equal (outcome (Bench.switchOff "nack-last-read")) (Conclusion.Pass, 0) "switched off"
            }
        ]

let searches: Test =
    testList
        "searches"
        [
            test "a rule's violation is found with a generator, and shrunk" {
                let rule =
                    Rule.warning "no-erase" "test" "0xE5 is never written."
                    |> Rule.forEvery (function
                        | ByteWritten 0xE5uy -> Verdict.Broken "It was."
                        | _ -> Verdict.Held)

                let erase =
                    Scenario.ofTransfers [ registerRead; [ Message.write 0x68 [ 1uy; 0xE5uy ] ] ]

                let options =
                    brief
                    |> TestOptions.addRule rule
                    |> TestOptions.withGenerator (fun _ -> Gen.constant erase)

                let report = Masters.BuiltIn "reference-master" |> Target.test options
                let finding = Seq.exactlyOne report.Findings
                let smallest = Scenario.ofTransfers [ [ Message.write 0x08 [ 0xE5uy ] ] ]
                Expect.equal finding.Severity Severity.Warning "the severity"
                Expect.equal finding.Counterexamples[0].Scenario smallest "the counterexample"
            }

            test "a slave's generator is used" {
                let script =
                    Script.ofTransactions [ [ Operation.write 0x50 [ 0uy ]; Operation.read 0x50 7 ] ]

                let options = brief |> TestOptions.withSlaveGenerator (fun _ -> Gen.constant script)
                let coverage = (Slaves.BuiltIn "reference-slave" |> Target.test options).Coverage
                Expect.equal (coverage.LongestMessage, coverage.RepeatedStarts) (7, 20L) "the coverage"
            }
        ]

[<EntryPoint>]
let main (arguments: string array) : int =
    runTestsWithCLIArgs [] arguments (testList "F#" [ patterns; settings; searches ])
