using MajorOps.RunCards.Server.Features.Incidents;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Server.Features.Paging;

/// <summary>Records that a team was paged, and how it answered.</summary>
internal sealed class PageService(
    PageStore store,
    PageAddresser addresser,
    Timeline timeline,
    EventLog events,
    ITransaction transaction
)
{
    /// <summary>Not <c>team.paged</c>, because that topic is the roster's, and would rebuild the site.</summary>
    public const string PagedEvent = "page.made";

    public Task<Listing<TeamPage>> List(Incident incident, PageRequest page) => store.List(incident.Id, page);

    public async Task<TeamPage> Get(Incident incident, string id) =>
        await store.Find(incident.Id, id) ?? throw ProblemException.NotFound("page", id);

    public async Task<TeamPage> PageTeam(Incident incident, NewPage input, Caller caller)
    {
        var errors = new ValidationErrors(transaction.Now);
        var address = await addresser.Address(input, errors);
        var page = new TeamPage
        {
            Id = transaction.NewId(),
            IncidentId = incident.Id,
            TeamId = address.Team?.Id ?? "",
            TeamName = address.Team?.Name ?? "",
            ContactName = input.ContactName ?? address.Role,
            AlarmLevel = input.AlarmLevel,
            Notes = input.Notes,
            PagedBy = caller.Email,
            PagedAt = input.PagedAt ?? transaction.Now,
            AcknowledgedAt = input.AcknowledgedAt,
            ArrivedAt = input.ArrivedAt,
            ReleasedAt = input.ReleasedAt,
        };
        CheckTimes(page, errors);
        errors.ThrowIfAny();

        await store.Add(page, address.Agency?.Id);
        var title = $"Paged {page.TeamName}";
        var details = Prose.JoinWithDots(page.ContactName, page.Notes);
        await timeline.Add(incident, caller.Name, TimelineEventType.Action, title, details, at: page.PagedAt);

        // One that is written down after the fact is news to nobody.
        var stored = await Get(incident, page.Id);
        var isRecent = page.PagedAt >= transaction.Now - ClockSkew.Allowed;
        if (isRecent && !page.IsAnswered() && !incident.IsResolved())
            await events.Record(PagedEvent, incident.Id, caller.Email, stored);

        return stored;
    }

    public async Task<TeamPage> Change(Incident incident, string id, Body<PageChange> body, Caller caller)
    {
        var before = await Get(incident, id);
        var change = body.Read();
        var after = before with
        {
            AcknowledgedAt = body.SentOr("acknowledgedAt", change.AcknowledgedAt, before.AcknowledgedAt),
            ArrivedAt = body.SentOr("arrivedAt", change.ArrivedAt, before.ArrivedAt),
            ReleasedAt = body.SentOr("releasedAt", change.ReleasedAt, before.ReleasedAt),
            ContactName = body.SentOr("contactName", change.ContactName, before.ContactName),
            Notes = body.SentOr("notes", change.Notes, before.Notes),
        };
        PagePermissions.EnsureMayChange(caller, before, after);

        var errors = new ValidationErrors(transaction.Now);
        CheckTimes(after, errors);
        errors.ThrowIfAny();
        return await Save(incident, before, after, caller.Name);
    }

    /// <summary>Saves a change without checking it. Any answer stops the page's escalation.</summary>
    public async Task<TeamPage> Save(Incident incident, TeamPage before, TeamPage after, string actor)
    {
        await store.SaveAnswers(after.IsAnswered() ? after with { EscalatesAt = null } : after);

        var alreadyTold = new List<string>();
        foreach (var (oldStep, step) in ResponseStep.ListFor(before).Zip(ResponseStep.ListFor(after)))
        {
            if (oldStep.At is not null || step.At is null)
                continue;

            var title = $"{after.TeamName} {step.Name.ToLowerInvariant()}";
            await timeline.Add(incident, actor, TimelineEventType.Action, title, at: step.At);
            alreadyTold.Add(step.Field);
        }

        if (EditDescriber.Describe(before, after, except: [.. alreadyTold]) is { } edits)
            await timeline.Add(incident, actor, TimelineEventType.Action, $"Page changed: {after.TeamName}", edits);

        return await Get(incident, after.Id);
    }

    // Both times of a page may come from different clocks, so their order is allowed the same slack.
    private static void CheckTimes(TeamPage page, ValidationErrors errors)
    {
        errors.CheckPast("pagedAt", page.PagedAt);
        foreach (var step in ResponseStep.ListFor(page))
            errors.CheckPast(step.Field, step.At, "pagedAt", page.PagedAt - ClockSkew.Allowed);
    }
}
