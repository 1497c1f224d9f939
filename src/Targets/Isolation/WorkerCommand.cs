using System.Diagnostics;
using System.Runtime.InteropServices;

namespace I2cConformance.Targets;

/// <summary>The command that starts a worker. It runs this very assembly, whose entry point is the worker's.</summary>
internal static class WorkerCommand
{
    public static ProcessStartInfo For(string pipeName)
    {
        string[] arguments = ["exec", "--runtimeconfig", RuntimeConfig(), typeof(Worker).Assembly.Location, pipeName];
        return new(DotnetHost(), arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,

            // A killed runtime would leave its debugger's pipes behind.
            Environment = { ["DOTNET_EnableDiagnostics"] = "0" },
        };
    }

    /// <summary>The <c>dotnet</c> that belongs to the running runtime, or else the one on the search path.</summary>
    static string DotnetHost()
    {
        // The runtime is in shared/Microsoft.NETCore.App/VERSION, under the host's folder.
        var folder = Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "../../..");
        var name = OperatingSystem.IsWindows() ? "dotnet.exe" : "dotnet";
        var host = Path.GetFullPath(Path.Combine(folder, name));
        return File.Exists(host) ? host : "dotnet";
    }

    /// <summary>This assembly is shipped as a library, so it has no runtime configuration file of its own.</summary>
    static string RuntimeConfig()
    {
        var json = $$"""
            {
              "runtimeOptions": {
                "framework": { "name": "Microsoft.NETCore.App", "version": "{{Environment.Version.ToString(2)}}.0" },
                "configProperties": {
                  "System.GC.Concurrent": false,
                  "System.GC.Gen0MaxBudget": 4194304,
                  "System.Globalization.Invariant": true,
                  "System.Runtime.TieredPGO": false
                }
              }
            }
            """;
        return BuildCache.FileWithText("worker.runtimeconfig.json", json);
    }
}
