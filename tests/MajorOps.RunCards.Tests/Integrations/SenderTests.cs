namespace MajorOps.RunCards.Tests.Integrations;

public class SenderTests
{
    // The payloads use ' for ". STATE becomes the sender's word for firing, and then its word for cleared.
    [Theory]
    [InlineData(
        "alertmanager",
        "{'alerts':[{'status':'STATE','labels':{'alertname':'Tills','severity':'warning'}}]}",
        "firing",
        "resolved",
        "Medium"
    )]
    [InlineData(
        "grafana",
        "{'status':'STATE','alerts':[{'fingerprint':'f','labels':{'severity':'critical'},'annotations':{'summary':'Tills'}}]}",
        "firing",
        "resolved",
        "Critical"
    )]
    [InlineData(
        "splunk",
        "{'incidentId':'i','statusExtended':'STATE','severity':'Major','messageTitle':'Tills'}",
        "anomalous",
        "manually resolved",
        "High"
    )]
    [InlineData(
        "datadog",
        "{'title':'[P1] [STATE on {host:a}] Tills','date':'1797768000000'}",
        "Triggered",
        "Recovered",
        "Critical"
    )]
    [InlineData("datadog", "{'title':'[STATE on {host:a}] [prod] Tills'}", "Warn", "Recovered", "Medium")]
    [InlineData(
        "datadog",
        "{'title':'Tills','alert_id':7,'alert_transition':'STATE','alert_priority':'P4'}",
        "Re-Triggered",
        "Recovered",
        "Low"
    )]
    [InlineData(
        "cloudwatch",
        @"{'Type':'Notification','Message':'{\'AlarmName\':\'Tills\',\'NewStateValue\':\'STATE\',\'StateChangeTime\':\'2026-12-20T11:00:00.000+0000\'}'}",
        "ALARM",
        "OK",
        "High"
    )]
    [InlineData(
        "azure-monitor",
        "{'data':{'essentials':{'alertId':'a','alertRule':'Tills','severity':'Sev1','monitorCondition':'STATE'}}}",
        "Fired",
        "Resolved",
        "High"
    )]
    [InlineData(
        "google-cloud",
        "{'incident':{'incident_id':'0.a','policy_name':'Tills','state':'STATE','severity':'Warning','started_at':1797768000}}",
        "open",
        "closed",
        "Medium"
    )]
    [InlineData(
        "pagerduty",
        "{'event':{'event_type':'incident.STATE','data':{'id':'P1','type':'incident','title':'Tills','urgency':'high'}}}",
        "triggered",
        "resolved",
        "High"
    )]
    [InlineData(
        "sentry",
        "{'action':'STATE','data':{'issue':{'id':'9','title':'Tills','level':'fatal'}}}",
        "created",
        "resolved",
        "Critical"
    )]
    [InlineData(
        "sentry",
        "{'action':'STATE','data':{'metric_alert':{'id':'9','title':'Tills'}}}",
        "warning",
        "resolved",
        "Medium"
    )]
    [InlineData(
        "new-relic",
        "{'id':'n','title':'Tills','priority':'CRITICAL','state':'STATE'}",
        "ACTIVATED",
        "CLOSED",
        "Critical"
    )]
    [InlineData(
        "uptime-kuma",
        "{'msg':'m','monitor':{'id':3,'name':'Tills'},'heartbeat':{'status':STATE,'time':'2026-12-20 11:00:00.120'}}",
        "0",
        "1",
        "High"
    )]
    [InlineData(
        "generic",
        "[{'key':'k','title':'Tills','severity':'low','status':'STATE'}]",
        "open",
        "resolved",
        "Low"
    )]
    [InlineData("generic", "title=Tills&severity=High&status=STATE", "open", "resolved", "High")]
    [InlineData("generic", "<alert status='STATE'><title>Tills</title></alert>", "open", "resolved", "Medium")]
    public async Task Each_sender_fires_and_clears_under_one_key(
        string type,
        string payload,
        string firing,
        string cleared,
        string severity
    )
    {
        using var repo = Workspace.WithCases().Write("runcards/sources/it.yaml", $"type: {type}\ntoken: ${{env:T}}");
        async Task<System.Text.Json.Nodes.JsonNode> Read(string state) =>
            Assert.Single(
                (
                    await repo.Write("payload", payload.Replace('\'', '"').Replace("STATE", state))
                        .Run("source", "test", "it", "payload")
                )
                    .Succeeded()
                    .Json["alerts"]!.AsArray()
            )!;

        var (open, resolved) = (await Read(firing), await Read(cleared));
        Assert.Equal(
            ("open", severity, "resolved", open.At("key")),
            (open.At("status"), open.At("severity"), resolved.At("status"), resolved.At("key"))
        );
        Assert.Contains("Tills", open.At("title"));

        var foreign = await repo.Write("payload", """{"hello": 1}""").Run("source", "test", "it", "payload");
        Assert.Equal((1, true), (foreign.Code, foreign.Json.At("error") is { Length: > 20 }));
    }

    [Theory]
    [InlineData("type: alertmanger\ntoken: ${env:T}", "'alertmanager'")]
    [InlineData("type: generic", "'token'")]
    [InlineData("type: generic\ntoken: hunter2", "${env:NAME}")]
    [InlineData("type: generic\ntoken: ${env:T}\nfile: bad.js", "has no meaning")]
    [InlineData("type: mapping\ntoken: ${env:T}", "'file'")]
    [InlineData("type: mapping\ntoken: ${env:T}\nfile: bad.js", "not valid JSON")]
    [InlineData("type: transposer\ntoken: ${env:T}\nfile: bad.js", "bad.js cannot be used")]
    [InlineData("type: script\ntoken: ${env:T}\nfile: ../../../outside.js", "There is no file")]
    public async Task Validate_names_what_is_wrong_with_a_source(string text, string expected)
    {
        using var repo = Workspace
            .WithCases()
            .Write("runcards/sources/it.yaml", text)
            .Write("runcards/sources/bad.js", "function transpose( {")
            .Write("../outside.js", "1");
        var findings = (await repo.Run("validate", "--format", "json")).Json["findings"]!
            .AsArray()
            .Where(finding => finding.At("file") == "runcards/sources/it.yaml");
        Assert.Contains(expected, Assert.Single(findings).At("message"));
    }
}
