namespace I2cConformance.Models;

/// <summary>Joins a target's code to a simulation, whichever of the master or slave interfaces it implements.</summary>
internal interface IDriver
{
    /// <summary>Whether the target is a master that can only write and read registers.</summary>
    bool RegistersOnly => false;

    /// <summary>Sets up one case for a new instance of the target. It must be a case for the target's role.</summary>
    Simulation Simulate(TestCase testCase, Bench bench, Patience patience);
}
