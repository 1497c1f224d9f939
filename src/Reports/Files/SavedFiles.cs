namespace I2cConformance.Reports;

/// <summary>Where one counterexample was saved.</summary>
/// <param name="Case">The path of the case file, which can be replayed.</param>
/// <param name="Waveform">The path of the VCD file, which a waveform viewer can open.</param>
public sealed record SavedFiles(string Case, string Waveform);
