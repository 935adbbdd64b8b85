using MajorOps.RunCards.Server.Features.Fireground.Templates;
using RazorSlices;

namespace MajorOps.RunCards.Server.Features.Fireground;

/// <summary>The newest entries of the log, and the box for a note.</summary>
internal sealed class LogPanel(IncidentPage page) : IncidentPanel(page)
{
    public LogRows Rows => new(Page, Page.Record.Log.Items);

    public string? OlderCursor => Page.Record.Log.NextCursor;

    public override RazorSlice Render() => new Features_Fireground_Templates_LogPanel { Model = this };
}
