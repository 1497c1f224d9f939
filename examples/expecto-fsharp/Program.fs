module Example

open Expecto
open FsCheck
open FsCheck.FSharp
open I2cConformance.FSharp
open I2cConformance.Engine
open I2cConformance.Generators
open I2cConformance.Models
open I2cConformance.Spec
open I2cConformance.Targets

/// A slave with 256 registers behind a pointer.
type Registers() =
    let memory: byte array = Array.zeroCreate 256
    let mutable pointer = 0uy
    let mutable expectsPointer = false

    interface IByteSlave with
        member _.Addressed(address, _) =
            expectsPointer <- true
            address = 0x50

        member _.Received(value) =
            if expectsPointer then
                pointer <- value
                expectsPointer <- false
            else
                memory[int pointer] <- value
                pointer <- pointer + 1uy

            true

        member _.Requested() =
            let value = memory[int pointer]
            pointer <- pointer + 1uy
            value

/// A rule of our own: one part on this board takes a long high phase for an idle bus.
let shortHighPhase: Rule =
    Rule.error "t-high-max" "board rule 3" "SCL stays high for at most 50 µs."
    |> Rule.forEvery (fun (pulse: Pulse) -> pulse.High |> Interval.atMost (Time.Us 50))

/// A generator of our own: the board's usual traffic is six bytes from a sensor that stretches.
let sensorReads (space: ScenarioSpace) : Gen<Scenario> =
    gen {
        let! data = ScenarioGen.data 6

        let! read =
            Message.read 0x68 data
            |> ScenarioGen.disturbed space (Features(Stretches = true))

        return Scenario.ofTransfers [ [ Message.write 0x68 [ 0x3Buy ]; read ] ]
    }

let brief: TestOptions = TestOptions.defaults |> TestOptions.withCases 2_000

let masterOptions: TestOptions =
    brief
    |> TestOptions.addRule shortHighPhase
    |> TestOptions.withGenerator sensorReads

let master: Target = Masters.Of<CSharpMaster.BitBang>()

let slave: Target = Slaves.Of<Registers>(Behaviour.Registers 0x50)

let masterAsProperty: Test =
    test "the master, as a property" { master |> Target.toProperty TestOptions.defaults |> Check.QuickThrowOnFailure }

let tests: Test =
    testList
        "board"
        [
            master |> Target.toTests masterOptions
            slave |> Target.toTests brief
            masterAsProperty
        ]

[<EntryPoint>]
let main (arguments: string array) : int = runTestsWithCLIArgs [] arguments tests
