namespace I2cConformance.Captures;

/// <summary>One file in a ZIP archive.</summary>
/// <param name="Name">Its path in the archive.</param>
/// <param name="Open">Opens its content, unpacked.</param>
/// <param name="Checksum">The CRC-32 of its content. Null if the member is cut short, and so cannot match it.</param>
internal sealed record ZipMember(string Name, Func<Stream> Open, uint? Checksum);
