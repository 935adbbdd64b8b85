using MajorOps.RunCards.Server.Features.Incidents;

namespace MajorOps.RunCards.Server.Features.Fireground;

/// <summary>Reads notes and the timeline as one log, newest first.</summary>
internal sealed class IncidentLogReader(NoteService notes, Timeline timeline)
{
    public async Task<Listing<ILogEntry>> Read(Incident incident, Caller caller, PageRequest page)
    {
        var newestNotes = await notes.List(incident, new NoteFilter(), page, newestFirst: true);
        var newestChanges = await timeline.List(incident, caller, page, newestFirst: true);
        var entries = newestNotes
            .Items.Concat<ILogEntry>(newestChanges.Items)
            .OrderByDescending(entry => entry.Timestamp)
            .ThenByDescending(entry => entry.Id, StringComparer.Ordinal)
            .ToList();

        // One of the two may fill the page by itself, and have more.
        var merged = page.ToListing(entries, IncidentQueries.CursorKey);
        return merged with { NextCursor = merged.NextCursor ?? newestNotes.NextCursor ?? newestChanges.NextCursor };
    }
}
