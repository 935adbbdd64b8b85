using System.Text.Json;
using System.Text.Json.Nodes;

namespace MajorOps.RunCards.Tests.Releases.Comparers;

/// <summary>The comparers of JSON, answers and tables find each kind of loss, and pass additions.</summary>
public sealed class DataComparerTests
{
    private const string Card = """{"title":"Payroll","owner":null,"version":2,"steps":[{"n":1},{"n":2}]}""";

    private const string Matches = """{"matches":[{"tier":2,"system":"HR"},{"tier":1,"system":null}]}""";

    private const string Tables = """
        {
          "users": [{"email":"mim@corp.example","name":null}, {"email":"sre@corp.example","name":"SRE"}],
          "cards": [{"id":1,"content":"{\"rto\":4}"}],
          "ticks": [{"at":5}, {"at":5}]
        }
        """;

    [Theory]
    [InlineData("\"title\":\"Payroll\",", "", "card.title: lost")]
    [InlineData("\"owner\":null,", "", "card.owner: lost")]
    [InlineData("Payroll", "payroll", "card.title: was")]
    [InlineData("null", "\"Billing\"", "card.owner: was null")]
    [InlineData("\"version\":2", "\"version\":\"2\"", "card.version: was 2")]
    [InlineData("\"version\":2", "\"version\":null", "card.version: was 2")]
    [InlineData("{\"n\":2}", "{\"n\":3}", "card.steps[1].n: was 2")]
    [InlineData(",{\"n\":2}", "", "card.steps[1]: lost")]
    [InlineData("{\"n\":1},{\"n\":2}", "{\"n\":2},{\"n\":1}", "card.steps[1]: lost or moved")]
    [InlineData("[{\"n\":1},{\"n\":2}]", "{}", "card.steps: was")]
    public void Json_that_is_lost_or_altered_is_found(string old, string replacement, string expected) =>
        Assert.StartsWith(expected, Assert.Single(CompareCard(old, replacement)));

    [Theory]
    [InlineData("\"version\"", "\"tier\":3,\"version\"")]
    [InlineData("{\"n\":1}", "{\"n\":1,\"done\":true}")]
    [InlineData("{\"n\":1}", "{\"n\":0},{\"n\":1},{\"n\":9}")]
    [InlineData("\"owner\":null,\"version\":2", "\"version\":2,\"owner\":null")]
    public void Json_may_gain_fields_and_items(string old, string replacement) =>
        Assert.Empty(CompareCard(old, replacement));

    [Theory]
    [InlineData(401, "application/json", """{"id":1}""", "the status was 200")]
    [InlineData(200, "text/plain", """{"id":1}""", "the content type was")]
    [InlineData(200, "application/json", """{"id":2}""", "answer.id: was 1")]
    public void An_altered_answer_is_found(int status, string contentType, string body, string expected)
    {
        var pinned = Recorded("application/json", """{"id":1}""");

        Assert.Contains(expected, Assert.Single(AnswerComparer.Compare(pinned, status, contentType, body)));
    }

    [Fact]
    public void A_text_answer_may_gain_lines_but_not_lose_them()
    {
        var pinned = Recorded("text/markdown", """["# Review","Resolved"]""");

        Assert.Empty(AnswerComparer.Compare(pinned, 200, "text/markdown", "# Review\nNew\nResolved"));
        Assert.Single(AnswerComparer.Compare(pinned, 200, "text/markdown", "# Review"));
    }

    [Fact]
    public void A_csv_answer_may_gain_columns_but_not_lose_them()
    {
        var pinned = Recorded("text/csv", """["kpi,mean","mttd,7"]""");

        Assert.Empty(AnswerComparer.Compare(pinned, 200, "text/csv", "kpi,mean,max\r\nmttd,7,9"));
        Assert.Single(AnswerComparer.Compare(pinned, 200, "text/csv", "kpi\r\nmttd"));
    }

    [Theory]
    [InlineData("lookup?q=payroll", """[{"tier":1,"system":null},{"tier":2,"system":"HR"}]""")]
    [InlineData("lookup?q=payroll", """[{"tier":3,"system":"Ledger","score":0.9}]""")]
    [InlineData("incidents/1/dispatch", """[{"tier":3,"system":null}]""")]
    [InlineData("incidents/1/dispatch", "[]")]
    public void A_search_may_rank_differently_and_gain_fields(string path, string matches) =>
        Assert.Empty(CompareMatches(path, matches));

    [Theory]
    [InlineData("""[{"tier":2,"system":"HR"},{"tier":1}]""", "matches[].system: lost")]
    [InlineData("""[{"tier":"2","system":"HR"}]""", "matches[].tier: the type was Number")]
    [InlineData("[]", "matches: is empty")]
    public void A_lookup_that_loses_its_shape_is_found(string matches, string expected) =>
        Assert.Contains(expected, Assert.Single(CompareMatches("lookup?q=payroll", matches)));

    [Theory]
    [InlineData("\"cards\"", "\"runcards\"", "cards: lost")]
    [InlineData("\"content\"", "\"body\"", "cards[id = 1].content: lost")]
    [InlineData("sre@", "noc@", "users[email = sre@corp.example]: lost")]
    [InlineData("\"SRE\"", "null", "users[email = sre@corp.example].name: was")]
    [InlineData("null", "\"\"", "users[email = mim@corp.example].name: was null")]
    [InlineData("rto", "rpo", "cards[id = 1].content.rto: lost")]
    [InlineData("{\"at\":5}, ", "", "ticks[at = 5]: lost")]
    public void A_stored_value_that_is_lost_or_altered_is_found(string old, string replacement, string expected) =>
        Assert.StartsWith(expected, Assert.Single(CompareTables(old, replacement)));

    [Theory]
    [InlineData("\"cards\"", "\"rotas\": [], \"cards\"")]
    [InlineData("\"id\":1", "\"id\":1,\"tier\":3")]
    [InlineData("\"users\": [", "\"users\": [{\"email\":\"noc@corp.example\",\"name\":null},")]
    [InlineData(":4}", ":4,\\\"rpo\\\":1}")]
    public void A_database_may_gain_tables_columns_rows_and_json_fields(string old, string replacement) =>
        Assert.Empty(CompareTables(old, replacement));

    private static List<string> CompareCard(string old, string replacement) =>
        JsonComparer.Compare(JsonNode.Parse(Card), JsonNode.Parse(Card.With(old, replacement)), "card");

    private static List<string> CompareMatches(string path, string matches)
    {
        var pinned = Recorded("application/json", Matches) with { Path = path };
        return AnswerComparer.Compare(pinned, 200, "application/json", $$"""{"matches":{{matches}}}""");
    }

    private static List<string> CompareTables(string old, string replacement) =>
        TableComparer.Compare(ParseTables(Tables), ParseTables(Tables.With(old, replacement)));

    private static Dictionary<string, List<JsonObject>> ParseTables(string json) =>
        JsonSerializer.Deserialize<Dictionary<string, List<JsonObject>>>(json)!;

    private static Exchange Recorded(string contentType, string answer) =>
        new("mim", "GET", "me", Headers: [], Body: null, Status: 200, contentType, JsonNode.Parse(answer));
}
