namespace I2cConformance.Models;

/// <summary>A model that can be asked for by name.</summary>
/// <param name="Name">What a command or a target file calls it.</param>
/// <param name="Description">What <c>i2c-conform models</c> says of it.</param>
/// <param name="Create">Makes it in its power-up state, from the settings that follow its name.</param>
internal sealed record CatalogueEntry(string Name, string Description, Func<ModelSettings, DeviceModel> Create);
