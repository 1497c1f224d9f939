namespace I2cConformance.Reports;

/// <summary>Runs a case on an HDL design, and writes the design's own signals to a VCD file at the path.</summary>
internal delegate void SignalDumper(TestCase testCase, string path);
