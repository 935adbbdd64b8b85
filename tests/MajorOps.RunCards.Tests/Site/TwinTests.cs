using System.Text;
using System.Text.Json;
using CsCheck;
using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Lookup;
using MajorOps.RunCards.Site;
using MajorOps.RunCards.Tests.Core;

namespace MajorOps.RunCards.Tests.Site;

/// <summary>Lookup and windows are written twice, in C# and for the browser. These tests hold the two together.</summary>
[Collection(nameof(Browser))]
public sealed class TwinTests(Browser browser)
{
    private const string DescribeAnswersScript = """
        (queries) => {
          const index = new LookupIndex(RunCardsIndex);
          const describe = (hit) => [
            decodeURIComponent(getHitAddress(hit, RunCardsIndex)),
            hit.passage.text,
            hit.evidence,
            Number(hit.isStrong),
          ].join("|");
          return queries.map((query) => {
            const { cards, guides } = lookUp(index, query);
            return `${query} > ${[...cards, ...guides].map(describe).join()}`;
          });
        }
        """;

    private const string ForeignAliases =
        "[IT, Großhandel, 給与システム, 税, 급여 시스템, เงินเดือน, Comptabilité, ΛΟΓΙΣΤΗΣ, İzmir, l’équipe, वेतन, 𝐅ancy😀]";

    [SkippableTheory]
    [InlineData("retailer")]
    [InlineData("hospital")]
    [InlineData("council")]
    public async Task The_sites_search_ranks_as_the_command_does(string name)
    {
        var organisation = new Organisation(name);
        var catalog = AddForeignWords(organisation.ReadAllTiers());
        var index = IndexBuilder.Build(catalog);
        var queries = organisation.Phrases.Select(phrase => phrase.Say).Concat(GenerateQueries(index)).ToArray();

        await using var tab = await WithScripts([.. Theme.LookupScriptNames, "results"]);
        await tab.Page.AddScriptTagAsync(
            new() { Content = Encoding.UTF8.GetString(SearchIndex.Write(catalog, index)) }
        );
        var theirs = await tab.Page.EvaluateAsync<string[]>(DescribeAnswersScript, queries);

        Assert.All(queries.Zip(theirs), pair => Assert.Equal(DescribeAnswer(index, pair.First), pair.Second));
        Assert.True(theirs.Count(answer => !answer.EndsWith("> ", StringComparison.Ordinal)) > 1500);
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
                    CalendarJson.Serialize(card),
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

    private static Catalog AddForeignWords(Catalog catalog)
    {
        var card = InMemory.Accounting(Project.Accounting.With("[finance, accounts payable]", ForeignAliases)).Card();
        var settings = catalog.Settings with
        {
            Synonyms =
            [
                ["moolah", "brown envelope", "payroll"],
            ],
        };
        return catalog with { Agencies = [.. catalog.Agencies, card], Settings = settings };
    }

    /// <summary>The cards' own words and filler, mistyped, cut short and run together.</summary>
    private static IEnumerable<string> GenerateQueries(LookupIndex index)
    {
        var passages = index.Passages.Select(indexed => indexed.Passage.Text.ToString()).ToArray();
        var word = Gen.Frequency(
            (5, Gen.OneOf<string>([.. passages.SelectMany(passage => passage.Split(' '))])),
            (1, Gen.OneOf<string>(passages)),
            (2, Gen.OneOf<string>(index.Vocabulary.OtherWords.Words)),
            (1, Gen.OneOf<string>([.. ForeignAliases.Split(' '), "constructor", "is fine", "hi,", "thanks", "moolah"])),
            (2, Gen.OneOf<string>(Vocabulary.CommonWords.Words))
        );
        var gap = Gen.OneOf<string>(" ", " ", " ", " ", " ", "", "-", ", ", ". ", "=", "\n");
        var part = Gen.Select(word, Gen.Int[0, 20], Gen.Int[0, 9], gap, (text, position, slip, after) =>
            Mistype(text, position, slip) + after
        );
        return Seeded.Values(part.Array[1, 5].Select(parts => string.Concat(parts).Trim()), 2000);
    }

    private static string Mistype(string text, int position, int slip)
    {
        // Half of a surrogate pair would not survive the way to the browser.
        if (text.Length == 0 || text.Any(char.IsSurrogate))
            return text;

        var at = position % text.Length;
        return slip switch
        {
            0 => text.Remove(at, 1),
            1 => text.Insert(at, "e"),
            2 => text[..(at + 1)],
            3 => text.ToUpperInvariant(),
            4 => text + "ing",
            _ => text,
        };
    }

    private static string DescribeAnswer(LookupIndex index, string query)
    {
        var ranking = Ranker.Rank(index, query);
        var hits = ranking
            .Cards.Concat(ranking.Guides)
            .Select(hit =>
                $"{Uri.UnescapeDataString(hit.Address)}|{hit.Passage.Excerpt}|{(int)hit.Evidence}|{(int)hit.Confidence}"
            );
        return $"{query} > {string.Join(',', hits)}";
    }

    private async Task<Tab> WithScripts(params string[] names)
    {
        var tab = await browser.Open("about:blank");
        foreach (var name in names)
            await tab.Page.AddScriptTagAsync(new() { Content = Theme.Files.Text($"scripts/{name}.js") });
        return tab;
    }
}
