using MajorOps.RunCards.Cards;
using MajorOps.RunCards.Documents;
using MajorOps.RunCards.Integrations;
using MajorOps.RunCards.Integrations.Channels;

namespace MajorOps.RunCards.Server.Features.Messages;

/// <summary>A phone number or a mailbox, and the channel that reaches it.</summary>
internal sealed record Destination(Channel Channel, string Address);

/// <summary>Finds the channels that a message can go through.</summary>
internal sealed class ChannelDirectory(RepositoryFiles files)
{
    // Taken once, so that a sync does not change the channels in the middle of a transaction.
    private readonly IntegrationFiles _integrations = files.Integrations;

    public Channel? Find(string name) => _integrations.FindChannel(name);

    public IEnumerable<Channel> ListCarrying(string type) =>
        _integrations.Channels.Where(channel => channel.Carries(type));

    /// <summary>The channel that mail or texts of a type go through: the first by name that carries it.</summary>
    public Channel? FindCarrier<T>(params string[] types)
        where T : Channel => _integrations.Channels.OfType<T>().FirstOrDefault(channel => types.Any(channel.Carries));

    public Channel? FindAny<T>()
        where T : Channel => _integrations.Channels.OfType<T>().FirstOrDefault();

    /// <summary>The ways to page someone that there is a channel for: a text first, then a mail.</summary>
    public List<Destination> ListPageDestinations(string? email, string? phone)
    {
        var destinations = new List<Destination>();

        var sms = FindCarrier<SmsChannel>(EventTypes.TeamPaged);
        if (sms is not null && PhoneNumber.ToInternational(phone) is { } number)
            destinations.Add(new Destination(sms, number));

        var mail = FindCarrier<EmailChannel>(EventTypes.TeamPaged);
        if (mail is not null && email is not null && ValueParser.IsEmail(email))
            destinations.Add(new Destination(mail, email.ToLowerInvariant()));

        return destinations;
    }
}
