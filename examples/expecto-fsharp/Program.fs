module Example

open Expecto
open FsCheck
open I2cConformance.Engine
open I2cConformance.Models
open I2cConformance.Targets
open I2cConformance.Testing

/// A slave with 256 registers behind a pointer.
type Registers() =
    let memory: byte array = Array.zeroCreate 256
    let mutable pointer = 0uy
    let mutable isPointing = false

    let next () =
        pointer <- pointer + 1uy
        int (pointer - 1uy)

    interface IByteSlave with
        member _.Addressed(address, _) =
            isPointing <- true
            address = 0x50

        member _.Received(value) =
            if isPointing then pointer <- value else memory[next ()] <- value
            isPointing <- false
            true

        member _.Requested() = memory[next ()]

let slave: Target = Slaves.Of<Registers>(Behaviour.Registers 0x50)

let tests: Test =
    testList "board" [
        slave.ToTests(TestOptions(Cases = 2000L))
        test "the master, as a property" { Check.QuickThrowOnFailure(Masters.Of<CSharpMaster.BitBang>().ToProperty()) }
    ]

[<EntryPoint>]
let main (arguments: string array) : int = runTestsWithCLIArgs [] arguments tests
