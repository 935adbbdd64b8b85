using System.Globalization;
using MajorOps.RunCards.Cli;
using MajorOps.RunCards.Integrations.Sources.Scripts;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.DefaultThreadCurrentUICulture = CultureInfo.InvariantCulture;

// The server starts this, to run users' rules in a process that it can kill.
if (args is [ScriptHost.Verb])
{
    ScriptWorker.Serve(new StreamReader(Console.OpenStandardInput()), new StreamWriter(Console.OpenStandardOutput()));
    return 0;
}
return await Tool.Run(args, Terminal.OfThisProcess());
