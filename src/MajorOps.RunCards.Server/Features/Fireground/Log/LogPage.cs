using MajorOps.RunCards.Server.Features.Fireground.Templates;
using MajorOps.RunCards.Server.Features.Incidents;
using RazorSlices;

namespace MajorOps.RunCards.Server.Features.Fireground;

/// <summary>An incident's whole log, a page at a time.</summary>
internal sealed class LogPage(PageContext context, Incident incident, Listing<ILogEntry> entries)
    : ConsolePage(context, $"Log of {incident.Key}")
{
    public Incident Incident => incident;

    public Listing<ILogEntry> Entries => entries;

    public override string Tab => "Incidents";

    public override RazorSlice Content() => new Features_Fireground_Templates_Log { Model = this };
}
