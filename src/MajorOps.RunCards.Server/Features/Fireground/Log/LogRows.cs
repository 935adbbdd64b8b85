using MajorOps.RunCards.Server.Features.Fireground.Templates;
using MajorOps.RunCards.Server.Features.Incidents;
using MajorOps.RunCards.Text;
using RazorSlices;

namespace MajorOps.RunCards.Server.Features.Fireground;

/// <summary>Notes and timeline entries as a list.</summary>
internal sealed record LogRows(ConsolePage Page, IReadOnlyList<ILogEntry> Entries)
{
    public string Byline(MicroUpdate note)
    {
        var source = note.Source == MicroUpdateSource.Bridge ? null : note.Source.ToString();
        return Prose.JoinWithDots(note.Author, source, DayUnlessToday(note));
    }

    public string Byline(TimelineEvent change) => Prose.JoinWithDots(change.Actor, DayUnlessToday(change));

    public RazorSlice Render() => new Features_Fireground_Templates_LogRows { Model = this };

    private string? DayUnlessToday(ILogEntry entry)
    {
        var day = Prose.Date(entry.Timestamp);
        return day == Prose.Date(Page.Now) ? null : day;
    }
}
