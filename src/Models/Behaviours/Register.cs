namespace I2cConformance.Models;

/// <summary>One byte of a part's map. A bit that is in no mask always has its reset value.</summary>
/// <param name="Reset">Its value at power-up. A device uses it for the undefined bits too.</param>
/// <param name="Writable">The bits that keep what is written.</param>
/// <param name="Undefined">The bits that may be anything at power-up, and then stay as they are.</param>
/// <param name="Live">The bits that may be anything at any time.</param>
public readonly record struct Register(byte Reset = 0, byte Writable = 0, byte Undefined = 0, byte Live = 0)
{
    /// <summary>A byte of which the data sheet says nothing, so that it may read as anything.</summary>
    public static Register Reserved => new(Live: 0xFF);

    /// <summary>A byte that keeps what is written, and may hold anything before that.</summary>
    /// <param name="usual">What a device has there at power-up.</param>
    public static Register Ram(byte usual = 0) => new(usual, Writable: 0xFF, Undefined: 0xFF);
}
