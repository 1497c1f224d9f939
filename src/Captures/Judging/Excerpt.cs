namespace I2cConformance.Captures;

/// <summary>A violation, with the shortest piece of the capture that still shows it.</summary>
/// <param name="Violation">As it is in the whole capture.</param>
/// <param name="Trace">The piece, with the capture's own times.</param>
/// <param name="StandsAlone">
/// Checked on its own, the piece gives the violation again. It does not if the message began too long before.
/// </param>
internal sealed record Excerpt(Violation Violation, Trace Trace, bool StandsAlone);
