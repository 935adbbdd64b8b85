using System.Security.Cryptography.X509Certificates;
using System.Text;
using System.Xml.Linq;
using MajorOps.RunCards.Documents;
using MajorOps.RunCards.Integrations;
using MajorOps.RunCards.Integrations.Channels;
using Microsoft.AspNetCore.Http;

namespace MajorOps.RunCards.Tests.Integrations;

public sealed class ChannelTests : IAsyncLifetime
{
    private const string Title =
        "\"Zahlung\" <!channel> & 支払い \\ *[x](y)* =?utf-8?q?a?= 😀\r\nBcc: eve@corp.example";

    private static readonly Message Nasty = Message.CreateSample(Project.Now, "https://cards.example/x?a=1&b=2") with
    {
        Title = Title,
        Text = Title,
        Data = new()
        {
            ["title"] = Title,
            ["severity"] = "High",
            ["overdue"] = true,
            ["n"] = 2,
            ["none"] = new System.Text.Json.Nodes.JsonObject(),
        },
    };

    private Receiver _receiver = null!;

    public async Task InitializeAsync() => (_receiver = await Receiver.Start()).AnswerWith(Services.Judge);

    public async Task DisposeAsync() => await _receiver.DisposeAsync();

    private IntegrationFiles Read(string yaml) =>
        IntegrationFiles.Read([SourceFile.FromBytes("runcards/channels/it.yaml", Encoding.UTF8.GetBytes(yaml))], name =>
            name switch
            {
                "AT" => _receiver.Url,
                "SECRET" => Services.Secret + "\n",
                "WHSEC" => Services.StandardSecret,
                _ => null,
            }
        );

    private Task<RunCards.Integrations.Channels.SendOutcome> Try(
        string yaml,
        Message? message = null,
        string? to = "+13125550150"
    ) => Read(yaml).Channels.Single().Send(new("01J", message ?? Nasty, to, Project.Now), CancellationToken.None);

    private async Task<Received> Send(string yaml, Message? message = null)
    {
        Assert.Null((await Try(yaml, message)).Error);
        return _receiver.Taken.Last();
    }

    [Theory]
    [InlineData("standard\nsecret: ${env:WHSEC}")]
    [InlineData("hex\nsecret: ${env:SECRET}\nsignature: hex")]
    [InlineData("base64\nsecret: ${env:SECRET}\nsignature: Base64\nsignature_header: X-Signed")]
    public async Task A_webhook_is_signed_in_each_style(string rest)
    {
        var sent = await Send($"type: webhook\nheaders:\n  X-Team: noc ${{env:SECRET}}\nurl: ${{env:AT}}/{rest}");
        Assert.Equal(["type", "timestamp", "data"], sent.Json.AsObject().Select(field => field.Key));
        Assert.Equal(
            ("2026-12-20T12:00:00Z", Title, $"noc {Services.Secret}"),
            (sent.Json.At("timestamp"), sent.Json.At("data.title"), sent.Headers["X-Team"])
        );
    }

    [Theory]
    [InlineData("\"{{title}}\"", Title)]
    [InlineData("\"{{{data.title}}}\"", Title)]
    [InlineData("\"{{{encodeString title}}}\"", Title)]
    [InlineData("\"{{encodeString (coalesce missing title)}}\"", Title)]
    [InlineData("{{{json title}}}", Title)]
    [InlineData("{{json data.n}}", "2")]
    [InlineData("{{overdue}}", "true")]
    [InlineData("\"{{coalesce missing none 'say \"no\"'}}\"", "say \"no\"")]
    [InlineData("\"{{substring title 0 9}}|{{substring severity 2}}|{{substring severity 9 12}}\"", "\"Zahlung\"|gh|")]
    [InlineData(
        "\"{{abbreviate title 6}}|{{replace (abbreviate title 1) '...' '\"'}}|{{abbreviate severity 4}}\"",
        "\"Za...|\"\"|High"
    )]
    [InlineData(
        "\"{{#eq n 2}}yes{{else}}no{{/eq}} {{#eq severity 'Low'}}yes{{else}}no{{/eq}} {{#if (eq n 3)}}yes{{else}}no{{/if}}\"",
        "yes no no"
    )]
    [InlineData("\"{{#notEmpty none}}some{{/notEmpty}}|{{#notEmpty data}}{{severity}}{{/notEmpty}}\"", "|High")]
    [InlineData("\"{{{severityDecoder}}} {{severityDecoder ok='fine' Major='bad' default='unknown'}}\"", "5 bad")]
    public async Task A_template_has_splunks_helpers_and_no_title_breaks_its_json(string value, string expected) =>
        Assert.Equal(
            expected,
            (await Send($"type: webhook\nurl: ${{env:AT}}/any\ntemplate: |\n  {{ \"it\": {value} }}")).Json.At("it")
        );

    [Fact]
    public async Task No_title_breaks_a_templates_xml_or_form()
    {
        var xml = await Send(
            "type: webhook\nurl: ${env:AT}/any\ntemplate: <a b=\"{{{title}}}\">{{encodeString title}}</a>"
        );
        Assert.Equal(
            (Title.Replace("\r", ""), "application/xml; charset=utf-8"),
            (XElement.Parse(xml.Body).Value, xml.Headers["Content-Type"])
        );
        Assert.Equal(
            Title,
            (
                await Send(
                    "type: webhook\nurl: ${env:AT}/any\ncontentType: application/x-www-form-urlencoded\ntemplate: a={{title}}&b=1"
                )
            ).Form("a")
        );
    }

    [Fact]
    public async Task Chat_and_push_carry_any_text_as_text_within_their_limits()
    {
        Assert.Contains(
            "\"Zahlung\" &lt;!channel&gt; &amp; 支払い",
            (await Send("type: slack\nurl: ${env:AT}/slack")).Json.At("text")
        );
        var run = (await Send("type: teams\nurl: ${env:AT}/teams")).Json["attachments"]![0]!["content"]!["body"]![1]![
            "inlines"
        ]![0];
        Assert.Equal(("TextRun", Title), (run.At("type"), run.At("text")));
        var push = (await Send("type: gotify\nurl: ${env:AT}/gotify/\nsecret: ${env:SECRET}")).Json;
        Assert.Equal(("E1T2C(M)R(P)", Title, "5"), (push.At("title"), push.At("message"), push.At("priority")));
        Assert.Equal(
            "8",
            (
                await Send("type: gotify\nurl: ${env:AT}/gotify\nsecret: ${env:SECRET}", Nasty with { IsUrgent = true })
            ).Json.At("priority")
        );

        var huge = string.Concat(Enumerable.Repeat("😀&", 20_000));
        foreach (
            var yaml in new[]
            {
                "type: slack\nurl: ${env:AT}/slack",
                "type: teams\nurl: ${env:AT}/teams",
                Services.Sms(_receiver),
            }
        )
            await Send(yaml, Nasty with { Title = huge[..300], Text = huge });
    }

    [Fact]
    public async Task A_text_is_the_line_one_line_of_context_and_the_link_in_at_most_three_segments()
    {
        async Task<string> Body(string context) =>
            (await Send(Services.Sms(_receiver), Nasty with { Text = context })).Form("Body")!;
        Assert.Equal(
            "TEST E1T2C(M)R(P)\n\"Fixed\" - it's two lines...\nhttps://cards.example/x?a=1&b=2",
            await Body("“Fixed” — it’s\ntwo lines…")
        );
        Assert.Contains("<!channel> & 支払い", await Body(Title));
        Assert.Equal((459, 201), ((await Body(new('a', 500))).Length, (await Body(new('支', 500))).Length));
        Assert.Equal(459, await Body(new('~', 500)) is var doubled ? doubled.Length + doubled.Count(c => c == '~') : 0);
    }

    [Theory]
    [InlineData(302, false)]
    [InlineData(400, true)]
    [InlineData(403, true)]
    [InlineData(404, true)]
    [InlineData(410, true)]
    [InlineData(429, false)]
    [InlineData(503, false)]
    public async Task A_refusal_is_final_or_not_by_its_status_and_repeats_no_secret(int status, bool isFinal)
    {
        _receiver.Answer = (request, http) =>
        {
            (http.Response.StatusCode, http.Response.Headers.Location, http.Response.Headers.RetryAfter) = (
                status,
                "/elsewhere",
                "7"
            );
            return http.Response.WriteAsync($"{{\"message\": \"No hook at {request.Path}\"}}");
        };
        var outcome = await Try("type: slack\nurl: ${env:AT}/slack/XXXXXXXXXXXX/${env:SECRET}");
        Assert.Equal(
            (status, isFinal, TimeSpan.FromSeconds(7), 1),
            (outcome.StatusCode, outcome.IsFinal, outcome.RetryAfter, _receiver.Tried.Count)
        );
        Assert.EndsWith(
            status == 302 ? "give the final address." : "No hook at /slack/[secret]/[secret]",
            outcome.Error
        );
    }

    [SkippableFact]
    public async Task Mail_keeps_any_title_inside_its_subject_and_tells_a_final_refusal_from_a_passing_one()
    {
        using var smtp = await MailServer.Start();
        var yaml = $"type: email\nurl: {smtp.Url}\nfrom: Run cards <cards@corp.example>";
        Assert.Null((await Try(yaml, to: "duty@corp.example")).Error);
        Assert.Equal(
            (550, true),
            await Try(yaml, to: "gone@corp.example") is var gone ? (gone.StatusCode, gone.IsFinal) : default
        );
        Assert.Equal(
            (452, false),
            await Try(yaml, to: "full@corp.example") is var full ? (full.StatusCode, full.IsFinal) : default
        );
        Assert.Contains(
            "does not offer STARTTLS",
            (await Try(yaml + "\ntls: required", to: "duty@corp.example")).Error
        );

        SpinWait.SpinUntil(() => !smtp.Mail.IsEmpty, 10_000);
        var mail = Assert.Single(smtp.Mail);
        Assert.Equal(
            ("duty@corp.example", $"TEST E1T2C(M)R(P): {Title.Replace("\r\n", " ")}", null, "<01J@corp.example>"),
            (mail.At("to"), mail.At("headers.subject"), mail.At("headers.bcc"), mail.At("headers.message-id"))
        );
        Assert.Contains(Title.Replace("\r", ""), mail.At("text"));
    }

    [SkippableFact]
    public async Task The_command_sends_mail_over_tls_with_a_sign_in_and_only_to_a_server_that_it_trusts()
    {
        using var certificate = Certificates.ForLoopback();
        using var repo = Workspace
            .WithCases()
            .Write("../cert.pem", certificate.ExportCertificatePem())
            .Write("../key.pem", certificate.GetECDsaPrivateKey()!.ExportPkcs8PrivateKeyPem());
        using var smtp = await MailServer.Start(repo["../cert.pem"], repo["../key.pem"]);
        repo.Write(
            "runcards/channels/mail.yml",
            $"type: email\nurl: {smtp.Url}\nusername: cards\nsecret: ${{env:MAIL}}\nfrom: cards@corp.example\nto: duty@corp.example"
        );
        Support.Outcome Test(params (string, string)[] variables) =>
            Programs.Run(repo.Root, [.. Programs.Tool, "channel", "test", "mail"], variables);

        Assert.Contains("TLS failed", Test(("MAIL", "mail-password")).Error);
        Assert.Contains(
            "refused the username or secret",
            Test(("MAIL", "wrong"), ("SSL_CERT_FILE", repo["../cert.pem"])).Error
        );
        Assert.Equal(
            "Sent a sample through 'mail' to duty@corp.example.\n",
            Test(("MAIL", "mail-password"), ("SSL_CERT_FILE", repo["../cert.pem"])).Succeeded().Out
        );
        Assert.Equal(
            (1, "runcards: The channel 'mail' cannot be used. The environment variable MAIL is not set.\n"),
            await repo.Run("channel", "test", "mail") is var unset ? (unset.Code, unset.Error) : default
        );
        Assert.Contains("Did you mean 'mail'?", (await repo.Run("channel", "test", "mial")).Error);
    }

    [Theory]
    [InlineData("type: slak\nurl: ${env:X}", "RC1007", "Did you mean 'slack'?")]
    [InlineData("type: webhook", "RC1006", "'url' is missing")]
    [InlineData("type: webhook\nurl: hunter2.example/hook", "RC1007", "starts with https://")]
    [InlineData("type: webhook\nurl: ${env:X}\nsecret: hunter2", "RC2015", "${env:NAME}")]
    [InlineData("type: webhook\nurl: ${env:X}\nsecret: ${HOOK}", "RC1007", "is written ${env:NAME}")]
    [InlineData("type: slack\nurl: https://hooks.example/hunter2", "RC2015", "is a secret")]
    [InlineData("type: slack\nurl: ${env:X}\ntemplate: x", "RC1007", "has no meaning")]
    [InlineData("type: gotify\nurl: ${env:X}\ntoken: ${env:Y}", "RC1005", "Did you mean 'secret'?")]
    [InlineData(
        "type: webhook\nurl: ${env:X}\nevents: [posture.publish]",
        "RC1007",
        "Did you mean 'posture.published'?"
    )]
    [InlineData("type: webhook\nurl: ${env:X}\nsignature: hex", "RC1007", "needs a 'secret'")]
    [InlineData("type: webhook\nurl: ${env:X}\nheaders: {Bad Name: x}", "RC1007", "header's name")]
    [InlineData("type: webhook\nurl: ${env:X}\ntemplate: '{{#if title}}'", "RC1007", "template cannot be used")]
    [InlineData("type: webhook\nurl: ${env:X}\ntemplate: '{{shout title}}'", "RC1007", "shout")]
    [InlineData(
        "type: webhook\nurl: ${env:X}\ntemplate: '{{#*inline \"a\"}}{{> a}}{{/inline}}{{> a}}'",
        "RC1007",
        "template cannot be used"
    )]
    [InlineData("type: webhook\nurl: ${env:X}\ntemplate: '{ \"a\": {{title}} }'", "RC2016", "well-formed JSON")]
    [InlineData("type: email\nurl: smtp://mail.example\nfrom: nobody", "RC1007", "a mail address")]
    [InlineData("type: sms\naccountSid: A\nsecret: ${env:X}\nfrom: Ops\nto: 555 0100", "RC1007", "country code")]
    public async Task Validate_names_what_is_wrong_with_a_channel_and_never_quotes_a_secret(
        string yaml,
        string code,
        string cause
    )
    {
        using var repo = new Workspace()
            .Write(Workspace.AccountingPath, Project.Accounting)
            .Write("runcards/channels/it.yaml", yaml);
        var outcome = await repo.Run("validate", "runcards/channels/it.yaml", "--format", "json");
        var finding = Assert.Single(outcome.Json["findings"]!.AsArray(), finding => finding.At("code") != "RC2008");
        Assert.Equal((code, code[2] == '1' ? 1 : 0), (finding.At("code"), outcome.Code));
        Assert.Contains(cause, finding.At("message"));
        Assert.DoesNotContain("hunter2", outcome.Out);
    }

    [Fact]
    public void The_manuals_channels_are_valid() =>
        Assert.All(
            System.Text.RegularExpressions.Regex.Matches(Project.Read("docs/messages.md"), "(?s)```yaml\n(.*?)```"),
            example => Assert.Empty(Read(example.Groups[1].Value).Findings)
        );
}
