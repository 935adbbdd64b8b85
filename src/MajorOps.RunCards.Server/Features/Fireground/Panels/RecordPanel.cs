using MajorOps.RunCards.Server.Features.Fireground.Templates;
using MajorOps.RunCards.Server.Features.Incidents;
using RazorSlices;

namespace MajorOps.RunCards.Server.Features.Fireground;

/// <summary>The incident's details and marks, with the forms that correct them.</summary>
internal sealed class RecordPanel(IncidentPage page) : IncidentPanel(page)
{
    public IEnumerable<MarkTime> SetMarks => Page.Record.Marks.Where(time => time.At is not null);

    public IEnumerable<SelectOption> MarkOptions =>
        Page.Record.Marks.Select(time => new SelectOption(time.Mark, time.Name));

    public override RazorSlice Render() => new Features_Fireground_Templates_RecordPanel { Model = this };
}
