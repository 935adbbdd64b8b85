using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Documents;
using MajorOps.RunCards.Findings;
using MajorOps.RunCards.Server.Access;
using MajorOps.RunCards.Server.Cards;
using MajorOps.RunCards.Server.Storage;
using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Cli;

/// <summary>Fills the demo's database with the sample Tier 2 and 3 cards, saved the way that any card is.</summary>
internal static class SampleData
{
    /// <summary>Returns the secrets of a sign-in link and an API token, both made just now.</summary>
    public static Task<(string Link, string Token)> Load(Database database, CardRepository samples) => database.Write(async db =>
    {
        var cards = samples.ListFiles().Where(file => file.Path.StartsWith("runcards/teams/", StringComparison.Ordinal))
            .Select(file => CardInput.Read(file, new FileFindings(file.Path))!).OrderBy(card => card.Tier).ThenBy(card => card.Title, StringComparer.Ordinal).ToList();
        var teams = cards.Select(card => card.OwnerTeam).OfType<string>().Distinct().ToList();
        var editor = new CardEditor(db, new Caller(await db.Enrol("mim@corp.example", Role.Mim, teams), null));
        foreach (var card in cards)
            await editor.Create(JsonReader.Read(card with { Source = SaveSource.Console }));

        var visitor = await db.Enrol("demo@corp.example", Role.Admin, teams);
        return ((await db.IssueToken(visitor.Email, TokenKind.Link, null, null)).Secret, (await db.IssueToken(visitor.Email, TokenKind.Api, "Printed by the demo", null)).Secret);
    });
}
