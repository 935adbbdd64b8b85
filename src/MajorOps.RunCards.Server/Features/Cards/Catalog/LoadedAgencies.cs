using MajorOps.RunCards.Catalogs;

namespace MajorOps.RunCards.Server.Features.Cards;

/// <summary>Every agency, in order of slug, as of one revision and one reading of the settings.</summary>
internal sealed record LoadedAgencies(long Revision, Settings Settings, IReadOnlyList<LoadedAgency> All);

/// <summary>An agency's row, and the card that was read from it.</summary>
internal sealed record LoadedAgency(AgencyRow Row, Agency Agency)
{
    public static LoadedAgency From(AgencyRow row, int staleAfterDays, DateTimeOffset now)
    {
        var agency = row.ToAgency(staleAfterDays, now);

        // These stay in memory, and pages need neither the stored JSON nor the Markdown.
        var withoutJson = row with { Stored = "" };
        var withoutMarkdown = agency with { Body = agency.Body with { Source = "" } };
        return new LoadedAgency(withoutJson, withoutMarkdown);
    }
}
