namespace I2cConformance.FSharp

open FsCheck
open FsCheck.FSharp
open I2cConformance.Generators
open I2cConformance.Models
open I2cConformance.Spec

/// Makes the messages that a master under test is asked to send.
[<RequireQualifiedAccess>]
module Message =

    /// The master is to write these bytes to a 7-bit address.
    let write (address: int) (data: byte list) : Message =
        Message.Write(address, ValueList.ofSeq data)

    /// The master is to read from a 7-bit address, and the slave sends these bytes.
    let read (address: int) (data: byte list) : Message =
        Message.Read(address, ValueList.ofSeq data)

/// Makes the cases of a master.
[<RequireQualifiedAccess>]
module Scenario =

    /// A case of these transfers. The messages of a transfer are joined by repeated STARTs, and followed by a STOP.
    let ofTransfers (transfers: Message list list) : Scenario =
        let toTransfer (messages: Message list) : Transfer = Transfer(ValueList.ofSeq messages)
        Scenario(transfers |> List.map toTransfer |> ValueList.ofSeq)

/// Makes the messages that are sent to a slave under test.
[<RequireQualifiedAccess>]
module Operation =

    /// The suite's master writes these bytes to a 7-bit address.
    let write (address: int) (data: byte list) : Operation =
        Operation.Write(address, ValueList.ofSeq data)

    /// The suite's master reads this many bytes from a 7-bit address.
    let read (address: int) (length: int) : Operation = Operation.Read(address, length)

/// Makes the cases of a slave.
[<RequireQualifiedAccess>]
module Script =

    /// A case of these transactions. The operations of one are joined by repeated STARTs, and followed by a STOP.
    let ofTransactions (transactions: Operation list list) : Script =
        let toTransaction (operations: Operation list) : Transaction = Transaction(ValueList.ofSeq operations)
        Script(transactions |> List.map toTransaction |> ValueList.ofSeq)

/// FsCheck generators of the parts of a case, for use in `gen { }`.
[<RequireQualifiedAccess>]
module ScenarioGen =

    /// This many bytes: random ones, ones with telling bit patterns, or one byte over and over.
    let data (length: int) : Gen<byte list> =
        ScenarioGen.Data length |> Gen.map List.ofSeq

    /// The message with the slave's NACK, timing and stretches drawn as the features and the space allow.
    let disturbed (space: ScenarioSpace) (features: Features) (message: Message) : Gen<Message> =
        ScenarioGen.Disturbed(space, features, message)
