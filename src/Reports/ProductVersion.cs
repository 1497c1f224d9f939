namespace I2cConformance.Reports;

/// <summary>The version of the suite that is running.</summary>
internal static class ProductVersion
{
    /// <summary>In three parts, such as <c>0.1.0</c>.</summary>
    public static string Current => typeof(ProductVersion).Assembly.GetName().Version!.ToString(fieldCount: 3);
}
