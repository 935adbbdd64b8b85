using System.Text.Json.Nodes;
using CsCheck;
using MajorOps.RunCards.Readiness;

namespace MajorOps.RunCards.Tests.Core;

public class ReadinessTests
{
    private static readonly Gen<ReadinessFacts> AnyFacts = Gen.Select(
        Gen.Int[0, 2].Array[1, 6],
        Gen.Double[0, 400].Array[0, 6],
        Gen.Int[0, 4].Array[10],
        (systems, ages, n) =>
            new ReadinessFacts
            {
                StaleAfterDays = 90,
                Systems = [.. systems.Select((cover, index) => new SystemCoverage($"S{index}", cover > 0, cover > 1))],
                Cards = [.. ages.Select(days => new CardAge("Card", days))],
                AfterActionsCompleted = n[0],
                AfterActionsOverdue = Names(n[1]),
                ActionItems = n[2] + n[3],
                ActionItemsOverdue = Names(n[3]),
                ReviewsInTime = n[4],
                ReviewsLate = n[5],
                ReviewsOverdue = Names(n[6]),
                ReviewsWaiting = Names(n[7]),
                Pages = n[8] + n[9],
                PagesAnsweredInTime = n[9],
            }
    );

    private static string[] Names(int count) => [.. Enumerable.Range(0, count).Select(n => $"N{n}")];

    private static int Score(ReadinessFacts facts) => ReadinessFormula.Evaluate(facts, Project.Now).Score;

    [Fact]
    public void The_worked_cases_hold() =>
        Assert.All(JsonNode.Parse(Project.Case("readiness.json"))!.AsArray(), worked =>
        {
            int Given(string path) => int.Parse(worked!["given"].At(path)!, null);
            var result = ReadinessFormula.Evaluate(
                new()
                {
                    StaleAfterDays = 90,
                    Systems =
                    [
                        .. Enumerable
                            .Range(0, Given("systems"))
                            .Select(n => new SystemCoverage(
                                $"S{n}",
                                n < Given("systemsWithTier2"),
                                n < Given("systemsWithTier3")
                            )),
                    ],
                    Cards =
                    [
                        .. worked!["given"]!["cardAgesInDays"]!
                            .AsArray()
                            .Select(days => new CardAge("Card", (double)days!)),
                    ],
                    AfterActionsCompleted = Given("afterActions.completed"),
                    AfterActionsOverdue = Names(Given("afterActions.overdue")),
                    ActionItems = Given("actionItems.all"),
                    ActionItemsOverdue = Names(Given("actionItems.overdue")),
                    ReviewsInTime = Given("reviews.closedInTime"),
                    ReviewsLate = Given("reviews.closedLate"),
                    ReviewsOverdue = Names(Given("reviews.overdue")),
                    Pages = Given("pages.all"),
                    PagesAnsweredInTime = Given("pages.answeredInTime"),
                },
                Project.Now
            );
            Assert.Equal(
                ((int)worked["score"]!, worked.At("band")),
                (result.Score, result.Band.ToString().ToLowerInvariant())
            );
            Assert.Equal(
                worked["signals"]!.AsObject().Select(signal => (signal.Key, (double?)signal.Value)),
                result.Signals.Select(signal =>
                    (signal.Name, signal.Value is { } value ? Math.Round(value, 4) : (double?)null)
                )
            );
        });

    [Theory]
    [InlineData(85, "Green")]
    [InlineData(84, "Amber")]
    [InlineData(65, "Amber")]
    [InlineData(64, "Red")]
    [InlineData(40, "Red")]
    [InlineData(39, "Critical")]
    public void A_band_starts_at_its_number(int score, string band) =>
        Assert.Equal(band, ReadinessFormula.BandOf(score).ToString());

    [Fact]
    public void A_score_is_from_0_to_100_and_no_new_card_or_closed_review_lowers_it() =>
        Seeded.Check(AnyFacts, 1500, facts =>
        {
            var score = Score(facts);
            Assert.InRange(score, 0, 100);

            var withCard = facts with { Cards = [.. facts.Cards, new("New", 0)] };
            ReadinessFacts[] better =
            [
                withCard,
                withCard with
                {
                    Systems = [facts.Systems[0] with { HasTier2 = true }, .. facts.Systems.Skip(1)],
                },
                withCard with
                {
                    Systems =
                    [
                        facts.Systems[0] with
                        {
                            HasTier3 = facts.Systems[0].HasTier2,
                        },
                        .. facts.Systems.Skip(1),
                    ],
                },
                facts with
                {
                    ReviewsInTime = facts.ReviewsInTime + 1,
                },
                facts.ReviewsOverdue.Count == 0
                    ? facts
                    : facts with
                    {
                        ReviewsLate = facts.ReviewsLate + 1,
                        ReviewsOverdue = [.. facts.ReviewsOverdue.Skip(1)],
                    },
            ];
            Assert.All(better, improved => Assert.InRange(Score(improved), score, 100));
        });

    [Fact]
    public void Next_steps_are_at_most_three_gains_with_the_largest_first() => Seeded.Check(AnyFacts, 500, facts =>
        {
            var result = ReadinessFormula.Evaluate(facts, Project.Now);
            var points = result.NextSteps.Select(step => step.Points).ToList();
            Assert.InRange(points.Count, facts.Systems.Any(system => !system.HasTier2) ? 1 : 0, 3);
            Assert.Equal(points.OrderDescending(), points);
            Assert.All(points, gain => Assert.InRange(gain, 1, 100 - result.Score));
        });
}
