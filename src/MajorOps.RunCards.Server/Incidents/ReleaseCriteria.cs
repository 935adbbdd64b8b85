using System.Text;
using MajorOps.RunCards.Server.Access;
using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Fireground;
using MajorOps.RunCards.Server.Storage;
using MajorOps.RunCards.Site;
using MajorOps.RunCards.TeamCards;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Server.Incidents;

/// <summary>Something that a linked Tier 3 card, as it was read, says must be true before its application counts as recovered.</summary>
internal sealed record ReleaseCriterion(
    string Id,
    string RunCardId,
    string Title,
    string Criterion,
    string? TickedBy,
    DateTimeOffset? TickedAt
)
{
    public bool Met => TickedAt is not null;
}

internal static class ReleaseCriteria
{
    extension(Session db)
    {
        public async Task<List<ReleaseCriterion>> ReleaseCriteriaOf(Incident incident)
        {
            var cards = await db.All<(string Id, string Title, string Content)>(
                "SELECT v.runcard_id, v.title, v.content FROM incident_runcards l JOIN runcard_versions v ON v.runcard_id = l.runcard_id AND v.version = l.version WHERE l.incident_id = @Id AND l.tier = 3 ORDER BY l.id",
                new { incident.Id }
            );
            var ticks =
                cards.Count == 0
                    ? []
                    : await db.All<(string Id, string By, long At)>(
                        "SELECT criterion_id, ticked_by, ticked_at FROM release_ticks WHERE incident_id = @Id",
                        new { incident.Id }
                    );
            return
            [
                .. from card in cards
                from criterion in ColumnTypes.FromJson<Tier3Content>(card.Content).ReleaseCriteria.Distinct()
                let id = Theme.Hash(Encoding.UTF8.GetBytes(card.Id + criterion))
                let tick = ticks.Find(tick => tick.Id == id)
                select new ReleaseCriterion(
                    id,
                    card.Id,
                    card.Title,
                    criterion,
                    tick.By,
                    tick.By is null ? null : DateTimeOffset.FromUnixTimeMilliseconds(tick.At)
                ),
            ];
        }

        public async Task<ReleaseCriterion> Tick(Incident incident, string id, bool met, Caller caller)
        {
            var criterion = (await db.ReleaseCriteriaOf(incident)).Find(criterion => criterion.Id == id)
                ?? throw ProblemException.NotFound("release criterion", id);
            if (criterion.Met == met)
                return criterion;
            await db.Run(
                met
                    ? "INSERT INTO release_ticks (incident_id, criterion_id, ticked_by, ticked_at) VALUES (@incident, @id, @Name, @Now)"
                    : "DELETE FROM release_ticks WHERE incident_id = @incident AND criterion_id = @id",
                new
                {
                    incident = incident.Id,
                    id,
                    caller.Name,
                    db.Now,
                }
            );
            await db.Log(
                incident,
                caller.Name,
                TimelineEventType.Action,
                $"Release criterion {(met ? "met" : "no longer met")}: {criterion.Title}",
                criterion.Criterion
            );
            return criterion with { TickedBy = met ? caller.Name : null, TickedAt = met ? db.Now : null };
        }

        /// <summary>After a relapse, what was true must be checked again.</summary>
        public Task UntickAll(Incident incident) =>
            db.Run("DELETE FROM release_ticks WHERE incident_id = @Id", new { incident.Id });

        public async Task LogUnmetCriteria(Incident incident, Caller caller)
        {
            if ((await db.ReleaseCriteriaOf(incident)).FindAll(criterion => !criterion.Met) is [_, ..] unmet)
            {
                var title =
                    $"Resolved with {Prose.Count(unmet.Count, "release criterion", "release criteria")} unticked";
                await db.Log(
                    incident,
                    caller.Name,
                    TimelineEventType.Action,
                    title,
                    string.Join('\n', unmet.Select(criterion => $"{criterion.Title}: {criterion.Criterion}"))
                );
            }
        }
    }
}
