namespace I2cConformance.Tests;

/// <summary>The exit code of a program that has ended, and what it printed.</summary>
internal sealed record ProcessResult(int Code, string Output, string Errors);
