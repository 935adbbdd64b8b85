using System.Globalization;
using MajorOps.RunCards.Cli;
using MajorOps.RunCards.Integrations.Sources.Scripts;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
CultureInfo.DefaultThreadCurrentUICulture = CultureInfo.InvariantCulture;

// The server starts this, to run users' rules in a process that it can kill.
if (args is [ScriptHost.Verb])
{
    var input = new StreamReader(Console.OpenStandardInput());
    var output = new StreamWriter(Console.OpenStandardOutput());
    ScriptWorker.Serve(input, output);
    return ExitCode.Success;
}

return await Tool.Run(args, Terminal.FromConsole());
