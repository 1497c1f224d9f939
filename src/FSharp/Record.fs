namespace I2cConformance.FSharp

open System.Reflection

/// C#'s `with` expression, which F# does not have for C# records.
module internal Record =

    /// A copy of a record with one init-only property changed. F# can call neither the record's clone method nor the
    /// setter, so this uses reflection. Copying each property by hand would lose any that the record gains later.
    let copyWith (property: string) (value: 'Value) (record: 'Record) : 'Record =
        let recordType = typeof<'Record>
        let clone = nonNull (recordType.GetMethod "<Clone>$")
        let changed = nonNull (recordType.GetProperty property)
        let setter = nonNull changed.SetMethod
        let copy = clone.Invoke(record, [||])

        // A setter that refuses its value must throw its own exception, as it does in C#.
        setter.Invoke(
            copy,
            BindingFlags.DoNotWrapExceptions,
            binder = null,
            parameters = [| box value |],
            culture = null
        )
        |> ignore

        unbox<'Record> copy
