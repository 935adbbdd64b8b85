using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Integrations.Channels;
using MajorOps.RunCards.Server.Features.Reviews;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Server.Features.Messages;

/// <summary>Queues one mail a week, at most, to each owner who has stale cards or overdue reviews.</summary>
internal sealed class DigestSender(
    DigestStore store,
    ReviewStore reviews,
    ChannelDirectory channels,
    RecipientResolver recipients,
    Outbox outbox,
    PublicAddress address,
    ITransaction transaction
)
{
    private static readonly TimeSpan Week = TimeSpan.FromDays(7);

    public async Task Send()
    {
        var mail = channels.FindCarrier<EmailChannel>(
            EventTypes.Digest,
            EventTypes.CardStale,
            EventTypes.ReviewOverdue
        );
        if (mail is null)
            return;

        var serverUrl = address.Url;
        var entries = await ListEntries(serverUrl);
        var entriesByOwner = await GroupByOwner(entries);
        var alreadyTold = await store.ListRecipientsSince(transaction.Now - Week);
        foreach (var (owner, ownEntries) in entriesByOwner)
        {
            if (alreadyTold.Contains(owner))
                continue;

            var message = DigestMessage.Compose(ownEntries, transaction.Now, serverUrl);
            await outbox.Enqueue(mail.Name, owner, incidentId: null, message);
        }
    }

    private async Task<List<DigestEntry>> ListEntries(string serverUrl)
    {
        var openReviews = await reviews.ListOpen();
        var staleCards = await store.ListStaleCards();
        var staleAgencies = await store.ListStaleAgencies();

        var entries = new List<DigestEntry>();
        foreach (var review in openReviews.Where(review => review.DueAt < transaction.Now))
        {
            var line = $"{review.Title}, used in {review.IncidentKey}, was due {Prose.Date(review.DueAt)}";
            entries.Add(new DigestEntry(review.RunCardId, IsReview: true, line));
        }
        foreach (var agency in staleAgencies)
        {
            var line = $"{agency.Name}: {serverUrl}/{Addresses.Agency(agency.Slug)}";
            entries.Add(new DigestEntry(RunCardId: null, IsReview: false, line));
        }
        foreach (var card in staleCards)
        {
            var line = $"{card.Title}: {serverUrl}/console/cards/{card.Id}";
            entries.Add(new DigestEntry(card.Id, IsReview: false, line));
        }
        return entries;
    }

    private async Task<OrderedDictionary<string, List<DigestEntry>>> GroupByOwner(List<DigestEntry> entries)
    {
        var byOwner = new OrderedDictionary<string, List<DigestEntry>>();
        foreach (var ofCard in entries.GroupBy(entry => entry.RunCardId))
        {
            var owners = await recipients.ListOwners(ofCard.Key);
            foreach (var owner in owners)
            {
                byOwner.TryAdd(owner, []);
                byOwner[owner].AddRange(ofCard);
            }
        }
        return byOwner;
    }
}
