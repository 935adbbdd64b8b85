using System.Text;
using System.Text.Json;
using CsCheck;
using MajorOps.RunCards.Lookup;
using MajorOps.RunCards.Site;
using MajorOps.RunCards.Tests.Core;

namespace MajorOps.RunCards.Tests.Site;

/// <summary>Lookup and windows are written twice, in C# and for the browser. These tests hold the two together.</summary>
[Collection(nameof(Browser))]
public sealed class TwinTests(Browser browser)
{
    [SkippableFact]
    public async Task The_sites_search_ranks_as_the_command_does()
    {
        var foreign = InMemory
            .Accounting(
                Project.Accounting.With(
                    "[finance, accounts payable]",
                    "[IT, Großhandel, 給与システム, Comptabilité, ΛΟΓΙΣΤΗΣ, İzmir, l’équipe]"
                )
            )
            .Card();
        var samples = InMemory.Samples();
        var snapshot = JsonSerializer.Deserialize<TeamCards.Snapshot>(InMemory.Snapshot(foreign), JsonFormat.Compact)!;
        var catalog = Catalogs.SnapshotMerger.Merge(
            samples with
            {
                Agencies = [.. samples.Agencies, foreign],
            },
            snapshot
        );
        var targets = Lookup.Target.AllOf(catalog);
        var word = Gen.Frequency(
            (
                4,
                Gen.OneOf<string>([
                    .. targets
                        .SelectMany(target => target.Terms)
                        .SelectMany(term => term.Text.Split(' ').Append(term.Text)),
                ])
            ),
            (1, Gen.OneOf<string>([.. Tokens.Filler.Order(StringComparer.Ordinal)]))
        );
        var slipped = Gen.Select(word, Gen.Int[0, 20], Gen.Int[0, 5], (text, position, slip) => (position % text.Length)
                is var at
                ? slip switch
                {
                    0 => text.Remove(at, 1),
                    1 => text.Insert(at, "e"),
                    2 => text[..(at + 1)],
                    3 => text.ToUpperInvariant(),
                    _ => text,
                }
                : "");
        var queries = Seeded.Values(slipped.Array[1, 4].Select(words => string.Join(' ', words)), 3000).ToArray();

        await using var tab = await WithScripts("lookup");
        await tab.Page.AddScriptTagAsync(new() { Content = Encoding.UTF8.GetString(SearchIndex.Write(catalog)) });
        var theirs = await tab.Page.EvaluateAsync<string[]>(
            "queries => { const index = new LookupIndex(RunCardsIndex); return queries.map(query => query + ' > ' + index.find(query).map(hit => RunCardsIndex.targets.indexOf(hit.target) + hit.term[2]).join()); }",
            queries
        );

        var index = new LookupIndex(targets);
        Assert.Equal(
            queries.Select(query =>
                $"{query} > {string.Join(',', index.Find(query).Select(hit => targets.IndexOf(hit.Target) + hit.Term.Text))}"
            ),
            theirs
        );
        Assert.True(theirs.Count(answer => !answer.EndsWith("> ", StringComparison.Ordinal)) > 2000);
    }

    [SkippableFact]
    public async Task The_browser_opens_and_closes_windows_as_the_command_does()
    {
        await using var tab = await WithScripts("windows");
        foreach (var row in WindowTests.Occurrences)
        {
            var card = WindowTests.CardWith((string)row[0], (string)row[1]);
            var edges = new[] { Project.At((string)row[2]), Project.At((string)row[3]) }.SelectMany(edge =>
                new[] { edge.AddSeconds(-1), edge }
            );
            var instants = edges
                .Concat(
                    Seeded
                        .Values(Gen.Int[0, 2 * 365 * 48], 400)
                        .Select(halfHours => Project.Now.AddMinutes(30 * halfHours))
                )
                .ToList();
            var theirs = await tab.Page.EvaluateAsync<string>(
                "([calendar, instants]) => JSON.stringify(JSON.parse(instants).map(now => openWindows(JSON.parse(calendar), now)[0]?.until ?? null))",
                new[]
                {
                    SearchIndex.SerializeWindows(card),
                    JsonSerializer.Serialize(instants.Select(instant => instant.ToUnixTimeMilliseconds())),
                }
            );
            Assert.Equal(
                JsonSerializer.Serialize(
                    instants.Select(instant =>
                        card.Windows[0].OpenUntil(instant, card.Zone())?.ToUnixTimeMilliseconds()
                    )
                ),
                theirs
            );
        }
    }

    private async Task<Tab> WithScripts(string name)
    {
        var tab = await browser.Open("about:blank");
        await tab.Page.AddScriptTagAsync(new() { Content = Theme.Files.Text($"scripts/{name}.js") });
        return tab;
    }
}
