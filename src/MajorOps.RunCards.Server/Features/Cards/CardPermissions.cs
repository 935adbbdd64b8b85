using MajorOps.RunCards.TeamCards;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Server.Features.Cards;

/// <summary>Who may create, change and own a Tier 2 or 3 card.</summary>
internal static class CardPermissions
{
    public static bool MayWrite(Caller caller, RunCard card) => MayActFor(caller, card.OwnerTeam);

    /// <summary>A MIM acts for any team, and for cards that have none. Others act only for their own teams.</summary>
    public static bool MayActFor(Caller caller, string? ownerTeam) =>
        caller.May(Policies.Command) || caller.IsIn(ownerTeam);

    public static void EnsureMayWrite(Caller caller, RunCard card)
    {
        if (MayWrite(caller, card))
            return;

        var owner = card.OwnerTeam ?? "the MIM team";
        throw ProblemException.Forbidden($"This card is kept by {owner}. Only they or a MIM can change it.");
    }

    public static bool MayCreateTier(Caller caller, int tier) => tier != 2 || caller.May(Policies.Command);

    public static void EnsureMayCreate(Caller caller, int tier)
    {
        if (!MayCreateTier(caller, tier))
            throw ProblemException.Forbidden("Only a MIM can create a Tier 2 card.");

        if (!caller.May(Policies.Command))
            EnsureHasTeam(caller);
    }

    /// <summary>For the card as it would be saved: only a MIM gives a card to a team that they are not in.</summary>
    public static void EnsureMayOwn(Caller caller, RunCard card)
    {
        if (MayWrite(caller, card))
            return;

        EnsureHasTeam(caller);
        var teams = Prose.List(caller.Teams, "or");
        throw ProblemException.Forbidden(
            $"'ownerTeam' must be one of your teams: {teams}. Only a MIM can hand a card to another."
        );
    }

    private static void EnsureHasTeam(Caller caller)
    {
        if (caller.Teams.Count > 0)
            return;

        throw ProblemException.Forbidden("You are in no team, so you cannot own a card. An admin can add you to one.");
    }
}
