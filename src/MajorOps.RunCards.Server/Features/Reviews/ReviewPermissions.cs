using MajorOps.RunCards.Server.Features.Cards;

namespace MajorOps.RunCards.Server.Features.Reviews;

/// <summary>A review is closed by whoever may change its card.</summary>
internal static class ReviewPermissions
{
    public static bool MayClose(Caller caller, Review review) => CardPermissions.MayActFor(caller, review.OwnerTeam);

    public static void EnsureMayClose(Caller caller, Review review)
    {
        if (MayClose(caller, review))
            return;

        var owner = review.OwnerTeam ?? "the MIM team";
        throw ProblemException.Forbidden($"This card is kept by {owner}. Only they or a MIM can close its review.");
    }
}
