namespace I2cConformance.Spec;

/// <summary>A problem that the user can mend. The message names the file, the place and the cause.</summary>
public sealed class InputException(string message) : Exception(message);
