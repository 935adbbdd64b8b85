using MajorOps.RunCards.Cards;
using MajorOps.RunCards.Catalogs;

namespace MajorOps.RunCards.Lookup;

/// <summary>Which card, how hard to respond, and who to call first.</summary>
internal sealed record Match(
    int Tier,
    string Agency,
    string? System,
    string? RunCardId,
    string Title,
    AlarmLevel AlarmLevel,
    IReadOnlyList<string> OpenWindows,
    Contact FirstContact,
    string Reason);

internal sealed record LookupAnswer(IReadOnlyList<Match> Matches);

/// <summary>Answers a caller's words from a catalog.</summary>
internal sealed class Dispatch(Catalog catalog)
{
    private readonly LookupIndex _index = new(Target.AllOf(catalog));

    public LookupAnswer Find(string words, DateTimeOffset now) => new([.. _index.Find(words).Select(hit => Answer(hit, now))]);

    private static Match Answer(Hit hit, DateTimeOffset now)
    {
        var (target, card) = (hit.Target, hit.Target.Agency.Card);
        var open = card.OpenWindows(now, target.System);
        return new Match(
            target.Tier,
            card.Slug,
            target.System?.Name,
            target.Card?.Card.Id,
            target.Title,
            target.Level.AtLeast(open.Max(window => window.AlarmLevel)),
            [.. open.Select(window => window.Name)],
            card.Contacts[0],
            $"{(hit.IsExact ? "matches" : "close to")} the {hit.Term.Kind} \"{hit.Term.Text}\"");
    }
}
