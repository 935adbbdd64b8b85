using System.Globalization;
using MajorOps.RunCards.Cli;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.DefaultThreadCurrentUICulture = CultureInfo.InvariantCulture;
return await Tool.Run(args, Terminal.OfThisProcess());
