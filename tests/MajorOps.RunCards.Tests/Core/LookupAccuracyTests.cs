using MajorOps.RunCards.Findings;
using MajorOps.RunCards.Lookup;

namespace MajorOps.RunCards.Tests.Core;

/// <summary>Lookup's promise, on whole organisations. The second group was kept aside while tuning.</summary>
public class LookupAccuracyTests
{
    [Theory]
    [InlineData("retailer hospital university bank", false)]
    [InlineData("retailer hospital university bank", true)]
    [InlineData("airline manufacturer council", false)]
    [InlineData("airline manufacturer council", true)]
    public void The_right_agency_comes_first_and_a_strong_match_can_be_trusted(string names, bool withTeamCards)
    {
        var results = names.Split(' ').SelectMany(name => LookUpPhrases(name, withTeamCards)).ToList();
        var answerable = results.FindAll(result => result.Phrase.Agencies.Length > 0);
        var namesAndTypos = results.FindAll(result => result.Phrase.Kind is "named" or "typo");
        var strong = results.FindAll(result => result.IsStrong);

        Assert.InRange(ShareAmongFirst(1, answerable), 0.8, 1);
        Assert.InRange(ShareAmongFirst(3, answerable), 0.92, 1);
        Assert.InRange(ShareAmongFirst(1, namesAndTypos), 0.95, 1);
        Assert.InRange(ShareAmongFirst(1, strong), 0.95, 1);
        Assert.InRange((double)strong.Count / results.Count, 0.4, 1);
    }

    [Theory]
    [InlineData("retailer")]
    [InlineData("hospital")]
    [InlineData("university")]
    [InlineData("bank")]
    [InlineData("airline")]
    [InlineData("manufacturer")]
    [InlineData("council")]
    public void Every_trigger_said_word_for_word_finds_its_card_at_its_level(string name)
    {
        var report = new Organisation(name).ReadAgencies();
        Assert.DoesNotContain(report.Findings, finding => finding.Severity == Severity.Error);

        var finder = new CardFinder(report.Catalog);
        Assert.All(report.Catalog.Agencies, agency => Assert.All(agency.Card.AlarmTriggers, trigger =>
            {
                var best = finder.Find(trigger.When, Project.Now).Matches[0];
                Assert.Equal((agency.Slug, trigger.When), (best.Agency, best.Passage));
                Assert.Equal(MatchConfidence.Strong, best.Confidence);
                Assert.True(best.AlarmLevel >= trigger.AlarmLevel);
            }));
    }

    private static IEnumerable<Result> LookUpPhrases(string name, bool withTeamCards)
    {
        var organisation = new Organisation(name);
        var finder = new CardFinder(withTeamCards ? organisation.ReadAllTiers() : organisation.ReadAgencies().Catalog);
        return organisation.Phrases.Select(phrase => new Result(phrase, finder.Find(phrase.Say, Project.Now).Matches));
    }

    private static double ShareAmongFirst(int count, List<Result> results) =>
        results.Average(result => result.IsRightAmongFirst(count) ? 1.0 : 0.0);

    private sealed record Result(Phrase Phrase, IReadOnlyList<Match> Matches)
    {
        public bool IsStrong => Matches is [{ Confidence: MatchConfidence.Strong }, ..];

        public bool IsRightAmongFirst(int count) =>
            Matches.Take(count).Any(match => Phrase.Agencies.Contains(match.Agency));
    }
}
