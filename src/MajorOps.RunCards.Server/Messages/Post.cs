using MajorOps.RunCards.Cards;
using MajorOps.RunCards.Integrations;
using MajorOps.RunCards.Integrations.Channels;
using MajorOps.RunCards.Server.Storage;

namespace MajorOps.RunCards.Server.Messages;

/// <summary>Finds the channels and addresses that a message goes to, and queues it.</summary>
internal sealed class Post(Session db, IntegrationFiles files, Wording wording)
{
    public Wording Wording => wording;

    /// <summary>To each channel that carries it. Mail and SMS go to the channel's own list, unless the message is for someone in particular.</summary>
    public async Task Broadcast(Message message, string? incidentId, bool isPersonal = false, string? except = null)
    {
        foreach (
            var channel in files.Channels.Where(channel =>
                channel.Carries(message.Type) && channel.Name != except && !(isPersonal && channel.To is not null)
            )
        )
            await ToChannel(channel, message, incidentId);
    }

    /// <summary>Returns the channel's name, or null if there is none such.</summary>
    public async Task<string?> ToChannel(string? name, Message message, string? incidentId) =>
        name is not null && files.ChannelNamed(name) is { } channel && await ToChannel(channel, message, incidentId)
            ? channel.Name
            : null;

    /// <summary>The channel that mail or texts of a type go through: the first by name that carries it.</summary>
    public Channel? Carrier<T>(params string[] types)
        where T : Channel => files.Channels.OfType<T>().FirstOrDefault(channel => types.Any(channel.Carries));

    /// <summary>The ways to page someone that there is a channel for.</summary>
    public IEnumerable<(Channel Channel, string Address)> WaysToPage(string? email, string? phone)
    {
        if (Carrier<SmsChannel>(Events.TeamPaged) is { } sms && PhoneNumber.International(phone) is { } number)
            yield return (sms, number);
        if (
            Carrier<EmailChannel>(Events.TeamPaged) is { } mail
            && email is not null
            && Documents.Spellings.IsEmail(email)
        )
            yield return (mail, email.ToLowerInvariant());
    }

    /// <summary>A card's own address, else its team's, else the team's members, else the MIM team.</summary>
    public async Task<List<string>> OwnersOf(string? runCardId)
    {
        var (email, teamId) = await db.One<(string? Email, string? TeamId)>(
            "SELECT COALESCE(c.owner_email, t.email), t.id FROM runcards c LEFT JOIN teams t ON t.id = c.owner_team_id AND t.is_active WHERE c.id = @id",
            new { id = runCardId ?? "" }
        );
        return email is not null ? [email.ToLowerInvariant()]
            : teamId is not null
            && await db.All<string>(
                "SELECT u.email FROM users u JOIN team_members m ON m.email = u.email WHERE m.team_id = @teamId AND u.is_active ORDER BY u.email",
                new { teamId }
            )
                is [_, ..] members
                ? members
            : await MimTeam();
    }

    /// <summary>Where nobody has the role, the admins do the job.</summary>
    public async Task<List<string>> MimTeam() =>
        await db.All<string>("SELECT email FROM users WHERE role = 'mim' AND is_active ORDER BY email") is [_, ..] mims
            ? mims
            : await db.All<string>("SELECT email FROM users WHERE role = 'admin' AND is_active ORDER BY email");

    private async Task<bool> ToChannel(Channel channel, Message message, string? incidentId)
    {
        IReadOnlyList<string?> recipients =
            channel.To is null ? [null]
            : channel is EmailChannel { To: [] } ? [.. await MimTeam()]
            : [.. channel.To];
        foreach (var recipient in recipients)
            await db.Enqueue(channel.Name, recipient, incidentId, message);
        return recipients.Count > 0;
    }
}
