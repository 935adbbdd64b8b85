using System.Text.Json.Nodes;
using MajorOps.RunCards.Server.Features.Cards;

namespace MajorOps.RunCards.Tests.Server;

public class FormMergeTests
{
    // Each entry is a name and a step. Both sides start from "a1 b1".
    [Theory]
    [InlineData("x1 b1", "a2 b1 c1", "x2 b1 c1")]
    [InlineData("a1 b1 c1", "b1", "b1 c1")]
    [InlineData("a2 b1", "b2", "a2 b2")]
    [InlineData("b1", "a2 b1", "b1 a2")]
    [InlineData("a2 b1", "a3 b3", "a2 b3")]
    [InlineData("a1 b1 c1", "a1 b1 c1", "a1 b1 c1")]
    public void A_conflict_loses_neither_sides_edits_to_a_list(string mine, string theirs, string merged)
    {
        static JsonArray List(string entries) =>
            new([
                .. entries.Split(' ').Select(entry => new JsonObject { ["name"] = entry[..1], ["step"] = entry[1..] }),
            ]);
        Assert.Equal(
            List(merged).ToJsonString(),
            FormMerge.Merge(List(mine), List("a1 b1"), List(theirs))!.ToJsonString()
        );
    }
}
