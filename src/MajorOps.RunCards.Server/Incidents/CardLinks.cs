using MajorOps.RunCards.Server.Access;
using MajorOps.RunCards.Server.Agencies;
using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Cards;
using MajorOps.RunCards.Server.Fireground;
using MajorOps.RunCards.Server.Reviews;
using MajorOps.RunCards.Server.Storage;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Server.Incidents;

/// <summary>A card that an incident used, pinned to the version or commit that was read.</summary>
internal sealed record CardLink
{
    public required string Id { get; init; }

    public required string IncidentId { get; init; }

    public required int Tier { get; init; }

    public required string Agency { get; init; }

    public required string AgencyId { get; init; }

    public string? RunCardId { get; init; }

    public required string Title { get; init; }

    public int? Version { get; init; }

    public string? Commit { get; init; }

    public string? Notes { get; init; }

    public required string LinkedBy { get; init; }

    public required DateTimeOffset LinkedAt { get; init; }
}

[Edits(typeof(CardLink))]
internal sealed record NewLink(
    [Reads("line")] string? Agency = null,
    [Reads("line")] string? AgencyId = null,
    [Reads("line")] string? RunCardId = null,
    [Reads("text", 10_000)] string? Notes = null,
    int? Version = null,
    [Reads("line")] string? Commit = null
);

internal static class CardLinks
{
    /// <summary>Joins a link, as <c>l</c>, to its run card <c>c</c> and to the agency <c>a</c> that the card belongs to now.</summary>
    public const string WithCard =
        "incident_runcards l LEFT JOIN runcards c ON c.id = l.runcard_id JOIN agencies a ON a.id = COALESCE(c.agency_id, l.agency_id)";

    private const string Select =
        $"SELECT l.id, l.incident_id, l.tier, a.slug AS agency, a.id AS agency_id, l.runcard_id, COALESCE(c.title, a.name) AS title, l.version, l.commit_id AS \"commit\", l.notes, l.linked_by, l.linked_at FROM {WithCard}";

    extension(Session db)
    {
        public async Task<Listing<CardLink>> ListLinks(Incident incident, Paging page) =>
            page.Cut(
                await db.All<CardLink>(
                    $"{Select} WHERE l.incident_id = @Id AND l.id > @after ORDER BY l.id LIMIT @rows",
                    new
                    {
                        incident.Id,
                        after = page.After(),
                        rows = page.RowsToFetch(),
                    }
                ),
                link => link.Id
            );

        public Task<CardLink?> FindLink(Incident incident, string id) =>
            db.One<CardLink>(
                $"{Select} WHERE l.incident_id = @incident AND (l.id = @id OR l.card_key = @id)",
                new { incident = incident.Id, id }
            );

        public Task<List<string>> UnresolvedIncidentsUsing(string cardKey) =>
            db.All<string>(
                "SELECT i.id FROM incidents i JOIN incident_runcards l ON l.incident_id = i.id AND l.card_key = @cardKey WHERE i.resolved_at IS NULL",
                new { cardKey }
            );

        /// <summary>Linking again keeps the first pin, and adds any new notes to the old.</summary>
        public async Task<(CardLink Link, bool IsNew)> LinkCard(Incident incident, NewLink input, Caller caller)
        {
            var pin = input.RunCardId is null ? await db.PinAgency(input) : await db.PinRunCard(input);
            var known = await db.FindLink(incident, pin.CardKey);
            if (known is null)
            {
                await db.Run(
                    """
                    INSERT INTO incident_runcards (id, incident_id, card_key, tier, agency_id, runcard_id, version, commit_id, pinned_card, notes, linked_by, linked_at)
                    VALUES (@id, @incidentId, @CardKey, @Tier, @AgencyId, @RunCardId, @Version, @Commit, @Card, @Notes, @Email, @Now)
                    """,
                    new
                    {
                        id = db.NewId(),
                        incidentId = incident.Id,
                        pin.CardKey,
                        pin.Tier,
                        pin.AgencyId,
                        pin.RunCardId,
                        pin.Version,
                        pin.Commit,
                        pin.Card,
                        input.Notes,
                        caller.Email,
                        db.Now,
                    }
                );
                if (!incident.IsDrill)
                    await db.Run(
                        $"UPDATE {(pin.Tier == 1 ? "agencies" : "runcards")} SET last_used_at = @Now, incident_count = incident_count + 1 WHERE id = @CardKey",
                        new { db.Now, pin.CardKey }
                    );
                if (pin.Tier > 1)
                    await db.Record("card.used", pin.CardKey, caller.Email);
                if (incident.ResolvedAt is not null)
                    await db.OpenReviews(incident);
            }
            else if (
                input.Notes is { } notes
                && !$"\n{known.Notes}\n".Contains($"\n{notes}\n", StringComparison.Ordinal)
            )
            {
                await db.Run(
                    "UPDATE incident_runcards SET notes = @notes WHERE id = @Id",
                    new { notes = $"{known.Notes}\n{notes}".Trim(), known.Id }
                );
            }
            var link = (await db.FindLink(incident, pin.CardKey))!;
            if (link != known)
                await db.Log(
                    incident,
                    caller.Name,
                    TimelineEventType.Action,
                    $"{(known is null ? "Card used" : "Gap noted")}: {link.Title}",
                    input.Notes
                );
            return (link, known is null);
        }

        private async Task<Pin> PinAgency(NewLink input)
        {
            var name = input.Agency
                ?? input.AgencyId
                ?? throw ProblemException.Invalid("/agency", "Say which card was used: give 'agency' or 'runCardId'.");
            var agency = await db.FindAgency(name)
                ?? throw ProblemException.Invalid("/agency", await db.NoSuchAgency(name));
            if (input.Version is not null)
                throw ProblemException.Invalid("/version", "A Tier 1 card is pinned by 'commit', not 'version'.");

            var commits = agency.ReadCard().History.Commits;
            var read = input.Commit is not { } given
                ? commits is [var newest, ..]
                    ? newest
                    : null
                : commits.FirstOrDefault(commit =>
                    given.Length >= 7 && commit.Id.StartsWith(given, StringComparison.OrdinalIgnoreCase)
                )
                    ?? throw ProblemException.Invalid(
                        "/commit",
                        $"{Prose.Quote(given)} is not a commit that changed this card."
                    );

            // Only the newest content is at hand. For an older commit, the review lists the commits since.
            return new(1, agency.Id, null, null, read?.Id, read is null || read == commits[0] ? agency.Stored : null);
        }

        private async Task<Pin> PinRunCard(NewLink input)
        {
            var card = await db.FindCard(input.RunCardId!)
                ?? throw ProblemException.Invalid("/runCardId", $"There is no card {Prose.Quote(input.RunCardId!)}.");
            if ((input.Agency ?? input.AgencyId) is { } name && (await db.FindAgency(name))?.Id != card.AgencyId)
                throw ProblemException.Invalid(
                    "/agency",
                    $"That card belongs to '{card.Agency}'. Give 'agency' or 'runCardId', not both."
                );
            return input.Version < 1 || input.Version > card.Version
                ? throw ProblemException.Invalid("/version", $"The card's versions are 1 to {card.Version}.")
                : new(card.Tier, card.AgencyId, card.Id, input.Version ?? card.Version, null, null);
        }
    }

    private sealed record Pin(int Tier, string AgencyId, string? RunCardId, int? Version, string? Commit, string? Card)
    {
        public string CardKey => RunCardId ?? AgencyId;
    }
}
