using System.Text.Json.Nodes;

namespace MajorOps.RunCards.Tests.Integrations;

public class RuleTests
{
    private static async Task<JsonNode> Run(
        string type,
        string rule,
        string payload,
        string rest = "",
        params string[] flags
    )
    {
        using var repo = Workspace
            .WithCases()
            .Write("runcards/sources/it.yaml", $"type: {type}\ntoken: ${{env:T}}\nfile: rule\n{rest}")
            .Write("runcards/sources/rule", rule)
            .Write("payload", payload)
            .Write("runcards/sources/shout.js", "exports.loud = (text) => text.toUpperCase();");
        repo.Variables["KEY"] = "a-long-secret";
        return (await repo.Run(["source", "test", "it", "payload", .. flags])).Json;
    }

    private static string Mapping(params string[] attributes) =>
        $$"""{"attributes": [{{string.Join(", ", attributes.Select(it => it.Split(": ", 2)).Select(it => $$"""{"name": "{{it[0]}}", "mappings": [{{it[1]}}]}"""))}}]}""";

    [Theory]
    [InlineData(
        """{"jsonPath": "$.jsonBody.checks[?(@.ok==false)].name"}""",
        """{"checks": [{"name": "db", "ok": true}, {"name": "queue", "ok": false}]}"""
    )]
    [InlineData("""{"jsonPath": "$.formBody.what"}""", "what=queue&where=west")]
    [InlineData("""{"xPath": "/fault/@part"}""", """<fault part="queue"/>""")]
    [InlineData(
        """{"xPath": "//li[b='Part']/i"}""",
        "<ul><li><b>Site</b><i>west</i><li><b>Part</b><br><i>queue</i></ul>"
    )]
    [InlineData("""{"regex": "(\\d+) in (?<result>\\w+) (now)"}""", "12 in queue now")]
    [InlineData("""{"regex": "(\\d+) in (\\w+)"}""", "12 in queue now")]
    [InlineData("""{"regex": "q\\w+"}""", "12 in queue now")]
    [InlineData("""{"regex": "\\d+"}, {"map": "11->db,12->queue"}""", "12 in line")]
    [InlineData("""{"regex": "\\d+"}, {"map": "11->db,->queue"}""", "12 in line")]
    [InlineData("""{"static": "queue"}, {"map": "11->db"}""", "anything")]
    [InlineData(
        """{"jsonPath": "$.jsonBody.inner"}, {"jsonPath": "$.part"}""",
        """{"inner": "{\"part\": \"queue\"}"}"""
    )]
    public async Task A_mappings_steps_find_a_value(string steps, string payload) =>
        Assert.Equal(
            "queue",
            (
                await Run(
                    "mapping",
                    Mapping("""Status: {"static": "Open"}""", """Severity: {"static": "Minor"}""", $"Title: {steps}"),
                    payload
                )
            ).At("alerts.0.title")
        );

    [Fact]
    public async Task A_mapping_falls_back_and_reads_this_and_the_previous_alert()
    {
        await using var server = await TestServer.Start();
        server.Repo.Write(
            "runcards/sources/rule.json",
            Mapping(
                """Status: {"static": "Open"}""",
                """Severity: {"jsonPath": "$.jsonBody.level"}""",
                """Severity: {"static": "{{ previousIncident.severity }}"}""",
                """CorrelationId: {"static": "one"}""",
                """Site: {"jsonPath": "$.jsonBody.site"}""",
                """Title: {"static": "Down at {{currentIncident.SITE}}"}"""
            )
        );
        await server.AddSource("it", "mapping", "file: rule.json");
        Assert.Equal(
            "Medium: Down at west",
            (await server.Send("it", new { level = "Warning", site = "west" }))["summary"]
        );
        Assert.Equal("Medium: Down at east", (await server.Send("it", new { site = "east" }))["summary"]);
    }

    [Fact]
    public async Task A_transposer_has_modern_syntax_md5_ten_debug_calls_and_no_io()
    {
        var result = await Run(
            "transposer",
            """
            const levels = { bad: 3 };
            function transpose({ headers, data }) {
              for (let n = 0; n < 20; n++) debug(n, { n });
              return { summary: `${data?.what ?? "?"} via ${headers["X-Site"]}`, level: levels[data.how], status: 1, idempotency_key: md5("a"), tags: ["team:shop"],
                body: [typeof fetch, typeof require, typeof System, typeof importNamespace].join(), annotations: { ...data }, links: [{ href: "https://shop.example/" }, { href: "javascript:1" }] };
            }
            """,
            """{"what": "Tills", "how": "bad"}""",
            "",
            "--header",
            "X-Site: west"
        );
        var alert = result["alerts"]![0];
        Assert.Equal(
            (
                "Tills via west",
                "Critical",
                "resolved",
                "0cc175b9c0f1b6a831c399e269772661",
                "shop",
                "bad",
                "undefined,undefined,undefined,undefined"
            ),
            (
                alert.At("title"),
                alert.At("severity"),
                alert.At("status"),
                alert.At("key"),
                alert.At("labels.team"),
                alert.At("labels.how"),
                alert.At("description")
            )
        );
        Assert.Equal(
            (1, 10, """9 {"n":9}"""),
            (alert!["links"]!.AsArray().Count, result["log"]!.AsArray().Count, result.At("log.9"))
        );
    }

    [Theory]
    [InlineData(
        "var doc = new XMLUtils.DOMParser().parseFromString(request.body); output.Summary = doc.getElementsByTagName('s:Part').item(1).firstChild.data;",
        "queue"
    )]
    [InlineData(
        "var doc = new XMLUtils.DOMParser().parseFromString(request.body); output.Summary = XMLUtils.xpath.select('/Fault/@Level', doc)[0].value;",
        "2"
    )]
    [InlineData(
        "var pick = XMLUtils.xpath.useNamespaces({ n: 'urn:shop' }); output.Summary = pick('text()', pick('//n:Part', new XMLUtils.DOMParser().parseFromString(request.body))[0])[0].data;",
        "db"
    )]
    [InlineData(
        "var it = JXON.parse(request.body).fault; output.Summary = it['s:part'][1] + (it['@level'] + 1);",
        "queue3"
    )]
    [InlineData(
        "XMLUtils.JXON.config({ lowerCaseTags: false }); output.Summary = Object.keys(JXON.parse(request.body))[0];",
        "Fault"
    )]
    [InlineData(
        "var doc = new XMLUtils.DOMParser().parseFromString('<a><b>1</b></a>'); doc.getElementsByTagName('b')[0].firstChild.data = '<2>'; output.Summary = '' + doc;",
        "<a><b>&lt;2&gt;</b></a>"
    )]
    [InlineData(
        "trigger.properties.Summary = require('shout').loud(constants['Site name']); form.post(trigger); return;",
        "WEST"
    )]
    public async Task A_script_reads_xml_constants_and_libraries(string script, string title) =>
        Assert.Equal(
            title,
            (
                await Run(
                    "script",
                    script,
                    """<Fault Level="2" xmlns:s="urn:shop"><s:Part>db</s:Part><s:Part>queue</s:Part></Fault>""",
                    "constants: {Site name: west}"
                )
            ).At("alerts.0.title")
        );

    [Fact]
    public async Task A_script_calls_only_its_named_endpoints_and_its_secrets_stay_out_of_the_result()
    {
        await using var receiver = await Receiver.Start();
        receiver.Answer = (_, http) =>
            Microsoft.AspNetCore.Http.HttpResponseWritingExtensions.WriteAsync(http.Response, """{"owner": "Shop"}""");
        var rest =
            $"endpoints: {{Inventory: {receiver.Url}/api}}\nconstants: {{key: '${{env:KEY}}'}}\nfields: {{title: Owner, severity: How bad}}";
        const string Script = """
            var answer = http.request({ endpoint: "Inventory", method: "POST", path: "/hosts?name=" + request.parameters.host, headers: { "Content-Type": "application/json", Key: constants.key } }).write({ n: 1 });
            console.log(answer.statusCode + " " + constants.key);
            trigger.properties = { Owner: JSON.parse(answer.body).owner, "How bad": "P1" };
            form.post(trigger);
            """;

        var result = await Run("script", Script, "host=till-4", rest);
        var asked = Assert.Single(receiver.Taken);
        Assert.Equal(
            ("/api/hosts?name=till-4", "application/json; charset=UTF-8", "a-long-secret", """{"n":1}"""),
            (asked.Path, asked.Headers["Content-Type"], asked.Headers["Key"], asked.Body)
        );
        Assert.Equal(
            ("Shop", "Critical", "200 [secret]"),
            (result.At("alerts.0.title"), result.At("alerts.0.severity"), result.At("log.0"))
        );
        Assert.Contains(
            "not under 'endpoints'",
            (await Run("script", Script.With("Inventory", "Other"), "host=a", rest)).At("error")
        );
        Assert.Contains(
            "leads out of its endpoint",
            (await Run("script", Script.With("/hosts", "/../admin"), "host=a", rest)).At("error")
        );
        Assert.Single(receiver.Tried);
    }
}
