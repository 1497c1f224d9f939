namespace I2cConformance.FSharp

open System
open I2cConformance.Spec

/// Active patterns over the elements that a rule is asked about.
[<AutoOpen>]
module Patterns =

    /// A value that an element may lack, such as the period of a message's first pulse.
    let (|Present|Absent|) (value: Nullable<'T>) : Choice<'T, unit> =
        if value.HasValue then Present value.Value else Absent

    /// A byte of a message: its first, with a 7-bit address and a direction, or data that was written or read.
    let (|AddressByte|ByteWritten|ByteRead|) (wireByte: WireByte) : Choice<int * Direction, byte, byte> =
        let value = wireByte.Value

        if wireByte.Index = 0 then
            let direction =
                if (value &&& 1uy) = 0uy then
                    Direction.Write
                else
                    Direction.Read

            AddressByte(int value >>> 1, direction)
        elif wireByte.Transmitter = Role.Master then
            ByteWritten value
        else
            ByteRead value

    /// A message on the wire, as its 7-bit address and the bytes after that. It is `Unaddressed` if it ended before its
    /// first byte did, or if it is a later part of a long message.
    let (|WriteTo|ReadFrom|Unaddressed|) (segment: Segment) : Choice<int * byte list, int * byte list, unit> =
        let values (bytes: WireByte list) : byte list =
            [ for wireByte in bytes -> wireByte.Value ]

        match List.ofSeq segment.Bytes with
        | AddressByte(address, Direction.Write) :: data -> WriteTo(address, values data)
        | AddressByte(address, Direction.Read) :: data -> ReadFrom(address, values data)
        | _ -> Unaddressed
