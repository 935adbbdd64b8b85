using System.Diagnostics;
using System.Text;

namespace MajorOps.RunCards.Integrations.Sources.Scripts;

/// <summary>The command and the environment of the process that a <see cref="ScriptHost"/> starts.</summary>
internal static class WorkerStartInfo
{
    public const int HeapMegabytes = 160;

    private const int HeapBytes = HeapMegabytes * 1024 * 1024;

    public static ProcessStartInfo Create()
    {
        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        var start = CreateCommand();
        start.RedirectStandardInput = true;
        start.RedirectStandardOutput = true;
        start.RedirectStandardError = true;
        start.StandardInputEncoding = utf8;
        start.StandardOutputEncoding = utf8;

        // It needs none of the server's secrets.
        var unneeded = start.Environment.Keys.Where(name => !IsNeededByRuntime(name)).ToList();
        foreach (var name in unneeded)
            start.Environment.Remove(name);

        start.Environment["DOTNET_GCHeapHardLimit"] = $"{HeapBytes:X}";
        start.Environment["DOTNET_EnableDiagnostics"] = "0";
        return start;
    }

    private static ProcessStartInfo CreateCommand()
    {
        var currentProgram = Environment.ProcessPath!;
        var programName = Path.GetFileNameWithoutExtension(currentProgram);
        if (programName == "runcards")
            return new ProcessStartInfo(currentProgram, [ScriptHost.Verb]);

        var dotnet = programName == "dotnet" ? currentProgram : "dotnet";
        var assembly = Path.Join(AppContext.BaseDirectory, "runcards.dll");
        return new ProcessStartInfo(dotnet, [assembly, ScriptHost.Verb]);
    }

    private static bool IsNeededByRuntime(string variable) =>
        variable.StartsWith("DOTNET_", StringComparison.Ordinal)
        || variable.ToUpperInvariant() is "PATH" or "SYSTEMROOT" or "LD_LIBRARY_PATH";
}
