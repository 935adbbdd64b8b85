using System.Text.Json.Nodes;
using CsCheck;
using MajorOps.RunCards.Exposure;

namespace MajorOps.RunCards.Tests.Core;

public class ExposureTests
{
    private static readonly JsonNode Cases = JsonNode.Parse(Project.Case("exposure.json"))!;

    private static readonly Gen<ExposureLine> Lines = Gen.Select(
        Gen.Int[0, 3],
        Gen.Int[0, 12],
        Gen.Int[0, 3],
        Gen.Enum<Confidence>(),
        Gen.Enum<PathState>(),
        (e, t, v, c, r) => new ExposureLine(e, t, v, c, r)
    );

    [Fact]
    public void The_worked_cases_hold()
    {
        Assert.All(Cases["read"]!.AsObject(), pair =>
            Assert.Equal((string?)pair.Value, ExposureLine.Parse(pair.Key).ToString())
        );
        Assert.All(Cases["refuse"]!.AsArray(), text => Assert.Null(ExposureLine.TryParse((string)text!)));
        Assert.All(Cases["harsher"]!.AsArray(), row =>
            Assert.Equal(
                row.At("2"),
                ExposureLine.Parse(row.At("0")!).Merge(ExposureLine.Parse(row.At("1")!)).ToString()
            )
        );
    }

    [Fact]
    public void A_written_line_reads_back_the_same() => Seeded.Check(Lines, 2000, line =>
        {
            Assert.Equal(line, ExposureLine.Parse(line.ToString()));
            Assert.Equal(line, ExposureLine.Parse(string.Join(' ', line.ToString().ToLowerInvariant().ToCharArray())));
        });

    [Fact]
    public void Merging_is_commutative_associative_and_never_milder_than_either_side() =>
        Seeded.Check(Lines.Array[3], 2000, three =>
        {
            var (a, b, c, merged) = (three[0], three[1], three[2], three[0].Merge(three[1]));
            Assert.Equal(merged, b.Merge(a));
            Assert.Equal(merged.Merge(c), a.Merge(b.Merge(c)));
            Assert.All([a, b], side =>
                Assert.True(
                    merged.Escalation >= side.Escalation
                        && merged.Teams >= side.Teams
                        && merged.Vendors >= side.Vendors
                        && "HM~L".IndexOf(merged.ConfidenceLetter) >= "HM~L".IndexOf(side.ConfidenceLetter)
                        && "NP~UB".IndexOf(merged.PathLetter) >= "NP~UB".IndexOf(side.PathLetter)
                        && merged.Harshness.CompareTo(side.Harshness) >= 0
                )
            );
        });
}
