namespace I2cConformance.Cli;

/// <summary>What the command tells its caller. Users' scripts rely on the numbers.</summary>
internal enum ExitCode
{
    NoErrors = 0,
    ErrorsFound = 1,
    CouldNotRun = 2,
    NothingJudged = 3,
}
