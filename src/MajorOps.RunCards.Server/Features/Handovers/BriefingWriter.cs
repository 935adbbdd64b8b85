using MajorOps.RunCards.Server.Features.Incidents;
using MajorOps.RunCards.Server.Features.Paging;
using MajorOps.RunCards.Server.Features.Posture;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Server.Features.Handovers;

/// <summary>Writes what a new MIM must know, from the incident's record.</summary>
internal sealed class BriefingWriter(
    CardLinkStore links,
    PageService pages,
    PublishedLineStore lines,
    RecoveryPathService paths,
    NoteStore notes,
    ITransaction transaction
)
{
    private const int NotesQuoted = 3;
    private const int MaxNoteLength = 300;

    public async Task<string> Write(Incident incident, string? note)
    {
        var usedCards = await links.List(incident.Id, PageRequest.Largest);
        var paged = await pages.List(incident, PageRequest.Largest);
        var line = await lines.FindNewest(incident.Id);
        var allPaths = await paths.List(incident, PageRequest.Largest);
        var newestNotes = await notes.List(
            incident.Id,
            new NoteFilter(),
            PageRequest.First(NotesQuoted),
            newestFirst: true
        );

        var activePaths = allPaths.Items.Where(path => path.Status == RecoveryPathStatus.Active);
        var openFor = Prose.RoughDuration(transaction.Now - incident.DetectedAt);
        string?[] briefing =
        [
            note,
            $"{incident.Severity}, {incident.Status}, in the phase {incident.Phase}. Open for {openFor}.",
            Describe("Impact", [incident.BusinessImpact ?? incident.CustomerImpactSummary]),
            Describe("Cards", usedCards.Items.Select(link => link.Title)),
            Describe("Teams", paged.Items.Where(page => page.ReleasedAt is null).Select(DescribePage)),
            line is null ? "Leaders have had no posture." : Describe("Leaders last heard", [line.Line, line.Context]),
            incident.NextUpdateEta is { } due ? $"The next update is promised by {Prose.DateAndTime(due)}." : null,
            Describe("Being tried", activePaths.Select(path => Prose.JoinWithDots(path.Title, path.Owner))),
            Describe("Newest notes", newestNotes.Items.Select(posted => Prose.Truncate(posted.Content, MaxNoteLength))),
            Describe("Bridge", [incident.BridgeUrl]),
        ];
        return string.Join('\n', briefing.OfType<string>());
    }

    private static string? Describe(string label, IEnumerable<string?> items)
    {
        var text = string.Join("; ", items.OfType<string>());
        return text.Length == 0 ? null : $"{label}: {text}";
    }

    private static string DescribePage(TeamPage page)
    {
        var lastStep = ResponseStep.ListFor(page).FindLast(step => step.At is not null);
        return $"{page.TeamName} ({lastStep?.Name.ToLowerInvariant() ?? "no answer yet"})";
    }
}
