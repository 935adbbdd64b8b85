using MajorOps.RunCards.Integrations.Channels;
using MajorOps.RunCards.Server.Agencies;
using MajorOps.RunCards.Server.Cards;
using MajorOps.RunCards.Server.Fireground;
using MajorOps.RunCards.Server.Incidents;
using MajorOps.RunCards.Server.Monitors;
using MajorOps.RunCards.Server.Posture;
using MajorOps.RunCards.Server.Reviews;
using MajorOps.RunCards.Server.Storage;

namespace MajorOps.RunCards.Server.Messages;

/// <summary>Who is told of each event.</summary>
internal sealed class Router(Session db, Post post, PageCalls calls)
{
    public const string BatchRan = "batch.ran";

    public static IReadOnlyList<string> Types { get; } =
    [
        Events.IncidentOpened,
        Events.IncidentUpdated,
        Events.IncidentResolved,
        Events.PosturePublished,
        Events.MilestonePublished,
        TeamPages.Paged,
        Events.ReviewOpened,
        Events.ReviewOverdue,
        "card.created",
        Events.CardUpdated,
        "card.archived",
        Events.CardStale,
        "agency.updated",
        "agency.stale",
        Events.MonitorDown,
        Events.MonitorUp,
        BatchRan,
    ];

    public async Task Route(LoggedEvent it)
    {
        switch (it.Type)
        {
            case Events.IncidentOpened or Events.IncidentUpdated or Events.IncidentResolved or Events.PosturePublished:
                var item = ColumnTypes.FromJson<PostureItem>(it.Data!);
                var news = post.Wording.Of(it.Type, it.At, item);
                await post.Broadcast(news, item.IncidentId);
                await db.TellSubscribers(post, news, item);
                if (it.Type == Events.IncidentResolved)
                    await db.StopEscalating(item.IncidentId);
                break;
            case Events.MilestonePublished:
                await post.Broadcast(
                    post.Wording.Of(await db.GetIncident(it.Subject), ColumnTypes.FromJson<Milestone>(it.Data!)),
                    it.Subject
                );
                break;
            case TeamPages.Paged:
                await calls.Send(it.Subject, ColumnTypes.FromJson<TeamPage>(it.Data!).Id);
                break;
            case Events.ReviewOpened or Events.ReviewOverdue:
                await Prompt(it, (await db.FindReview(it.Subject))!);
                break;
            case Events.MonitorDown or Events.MonitorUp:
                var health = ColumnTypes.FromJson<MonitorNews>(it.Data!);
                await post.Broadcast(post.Wording.Of(it.Type, it.At, health), health.IncidentId);
                break;
            case BatchRan:
                await db.SendDigests(post);
                await db.ForgetOldDeliveries();
                break;
            default:
                var type = it.Type.EndsWith(".stale", StringComparison.Ordinal) ? Events.CardStale : Events.CardUpdated;
                await post.Broadcast(
                    it.Type.StartsWith("card.", StringComparison.Ordinal)
                        ? post.Wording.Of(type, it.At, await db.GetCard(it.Subject))
                        : post.Wording.Of(type, it.At, await db.GetAgency(it.Subject)),
                    null
                );
                break;
        }
    }

    private async Task Prompt(LoggedEvent it, Review review)
    {
        var message = post.Wording.Of(it.Type, it.At, review);
        await post.Broadcast(message, review.IncidentId, isPersonal: true);
        if (review.ClosedAt is not null || post.Carrier<EmailChannel>(it.Type) is not { } mail)
            return;
        foreach (var owner in await post.OwnersOf(review.RunCardId))
            await db.Enqueue(mail.Name, owner, review.IncidentId, message);
    }
}
