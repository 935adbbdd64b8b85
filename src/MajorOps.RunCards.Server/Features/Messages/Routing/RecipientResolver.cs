using MajorOps.RunCards.Integrations.Channels;

namespace MajorOps.RunCards.Server.Features.Messages;

/// <summary>Finds the addresses that a message goes to.</summary>
internal sealed class RecipientResolver(RecipientStore store)
{
    /// <summary>A channel that takes no address, such as a chat room, has one recipient, which is null.</summary>
    public async Task<IReadOnlyList<string?>> ListFor(Channel channel)
    {
        if (channel.To is null)
            return [null];
        if (channel is EmailChannel { To: [] })
            return await ListMimTeam();

        return channel.To;
    }

    /// <summary>A card's own address, else its team's, else the team's members, else the MIM team.</summary>
    public async Task<List<string>> ListOwners(string? runCardId)
    {
        var owner = await store.FindCardOwner(runCardId ?? "");
        if (owner?.Email is { } email)
            return [email.ToLowerInvariant()];

        if (owner?.TeamId is { } teamId)
        {
            var members = await store.ListActiveMembers(teamId);
            if (members.Count > 0)
                return members;
        }
        return await ListMimTeam();
    }

    /// <summary>Where nobody has the role, the admins do the job.</summary>
    public async Task<List<string>> ListMimTeam()
    {
        var mims = await store.ListActiveWithRole(Role.Mim);
        if (mims.Count > 0)
            return mims;

        return await store.ListActiveWithRole(Role.Admin);
    }
}
