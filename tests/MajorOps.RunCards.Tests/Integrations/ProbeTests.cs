using System.Net.WebSockets;
using System.Text;
using MajorOps.RunCards.Integrations.Probes;
using MajorOps.RunCards.Server.Features.Monitors;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Time.Testing;

namespace MajorOps.RunCards.Tests.Integrations;

public class ProbeTests
{
    private readonly FakeTimeProvider _clock = new(DateTimeOffset.UtcNow);

    private Prober ProberWith(params string[] settings) =>
        new(
            ChecksSettings.From(
                new ConfigurationBuilder().AddCommandLine(["Checks:AllowedTargets=127.0.0.1", .. settings]).Build()
            ),
            name => name == "FEED_KEY" ? "s3cret-key" : null,
            _clock
        );

    private async Task<string> Check(CheckPlan plan, params string[] settings)
    {
        using var prober = ProberWith(settings);
        Assert.Empty(Probe.ForType(plan.Type).Validate(plan));
        var result = await prober.Run(plan, CancellationToken.None);
        return $"{result.Status} {result.ErrorMessage}".Trim();
    }

    private Task<string> Check(MonitorType type, string url, params string[] settings) =>
        Check(new CheckPlan { Type = type, Url = url }, settings);

    [Theory]
    [InlineData(200, "", null, null, "Up")]
    [InlineData(503, "", null, null, "Down HTTP 503 Service Unavailable")]
    [InlineData(302, "", null, null, "Down HTTP 302 Found: it redirects too often, or from https to http.")]
    [InlineData(200, """{"db": {"ok": true}}""", "$.db.ok", "true", "Up")]
    [InlineData(200, """{"db": {"ok": false}}""", "$.db.ok", "true", "Down $.db.ok is 'false', not 'true'.")]
    [InlineData(200, """{"db": 1}""", "$.queue", null, "Down The body has nothing at $.queue.")]
    [InlineData(200, """{"db": 1.0}""", "$.db", "1", "Up")]
    [InlineData(200, "<html>", "$.db", null, "Down The body is not JSON.")]
    [InlineData(200, "endless", null, null, "Up")]
    [InlineData(200, "endless", "$.db", null, "Down The body is too large: the limit is 1 MB.")]
    public async Task Http_goes_by_the_status_and_the_json(
        int status,
        string body,
        string? path,
        string? value,
        string expected
    )
    {
        await using var site = await Receiver.Start();
        site.Answer = async (_, http) =>
        {
            (http.Response.StatusCode, http.Response.Headers.Location) = (status, "/again");
            do await http.Response.WriteAsync(body == "endless" ? new string(' ', 65_536) : body, http.RequestAborted);
            while (body == "endless");
        };
        Assert.Equal(
            expected,
            await Check(
                new()
                {
                    Type = MonitorType.Http,
                    Url = site.Url,
                    ExpectedJsonPath = path,
                    ExpectedJsonValue = value,
                }
            )
        );
    }

    [Theory]
    [InlineData("Http", "http")]
    [InlineData("Https", "https")]
    [InlineData("Ssl", "tls")]
    [InlineData("Websocket", "ws")]
    public async Task A_hang_ends_at_the_time_out_and_a_closed_port_is_down(string type, string scheme)
    {
        using var silent = new TcpPort();
        var check = Check(Enum.Parse<MonitorType>(type), $"{scheme}://{silent.Address}");
        _clock.Advance(TimeSpan.FromSeconds(9));
        Assert.False(check.IsCompleted);
        _clock.Advance(TimeSpan.FromSeconds(1));
        Assert.Equal("Down Timed out: no answer within 10 seconds.", await check);

        Assert.Equal("Up", await Check(MonitorType.Tcp, silent.Address));
        silent.Dispose();
        Assert.Equal("Down The connection was refused.", await Check(MonitorType.Tcp, silent.Address));
        Assert.Equal(
            "Down The connection was refused.",
            await Check(Enum.Parse<MonitorType>(type), $"{scheme}://{silent.Address}")
        );
    }

    [Theory]
    [InlineData(90, true, "127.0.0.1", "Up", "Up")]
    [InlineData(5, true, "127.0.0.1", "Up", "Warning The certificate expires in")]
    [InlineData(-1, true, "127.0.0.1", "Down The certificate expired on", "Down The certificate expired on")]
    [InlineData(
        90,
        false,
        "127.0.0.1",
        "Down The certificate is not from a trusted",
        "Down The certificate is not from a trusted"
    )]
    [InlineData(
        90,
        true,
        "localhost",
        "Down The certificate is for another name",
        "Down The certificate is for another name"
    )]
    public async Task A_certificate_must_be_trusted_current_and_for_the_name(
        int daysLeft,
        bool isTrusted,
        string host,
        string https,
        string ssl
    )
    {
        using var certificate = Certificates.ForLoopback(daysLeft);
        using var port = new TcpPort(certificate: certificate);
        using var folder = new Workspace().Write("ca.pem", certificate.ExportCertificatePem());
        var (url, settings) = (
            $"https://{port.Address.Replace("127.0.0.1", host)}",
            isTrusted ? [$"Checks:TrustedCertificates={folder["ca.pem"]}"] : Array.Empty<string>()
        );
        Assert.StartsWith(https, await Check(MonitorType.Https, url, settings));
        Assert.StartsWith(ssl, await Check(MonitorType.Ssl, url, settings));
    }

    [Theory]
    [InlineData("app.corp.example", null, "Up")]
    [InlineData("app.corp.example", "192.0.2.7", "Up")]
    [InlineData("app.corp.example", "192.0.2.8", "Down app.corp.example is 192.0.2.7, not 192.0.2.8.")]
    [InlineData("app.corp.example?type=mx", null, "Down app.corp.example has no MX record.")]
    [InlineData("gone.corp.example", null, "Down The server answered: Non-Existent Domain.")]
    public async Task Dns_asks_the_named_server(string question, string? value, string expected)
    {
        using var server = new NameServer();
        Assert.Equal(
            expected,
            await Check(
                new()
                {
                    Type = MonitorType.Dns,
                    Url = $"dns://{server.Address}/{question}",
                    ExpectedDnsValue = value,
                }
            )
        );
    }

    [Theory]
    [InlineData(200, 300, "Up")]
    [InlineData(200, 20, "Warning The domain expires in")]
    [InlineData(200, -2, "Down The domain expired on")]
    [InlineData(404, 300, "Down The registry does not know corp.example.")]
    [InlineData(429, 300, "NotChecked Not checked: The registry answered HTTP 429")]
    public async Task A_domain_goes_by_its_registry(int status, int daysLeft, string expected)
    {
        await using var registry = await Receiver.Start();
        registry.Answer = (_, http) =>
        {
            http.Response.StatusCode = status;
            return http.Response.WriteAsJsonAsync(
                new
                {
                    events = new[]
                    {
                        new { eventAction = "registration", eventDate = Project.At("2001-01-01") },
                        new { eventAction = "expiration", eventDate = _clock.GetUtcNow().AddDays(daysLeft) },
                    },
                }
            );
        };
        Assert.StartsWith(
            expected,
            await Check(MonitorType.Domain, "https://corp.example/", $"Checks:RdapUrl={registry.Url}/rdap")
        );
        Assert.Equal(
            ("/rdap/domain/corp.example", "application/rdap+json"),
            (registry.Tried.Single().Path, registry.Tried.Single().Headers["Accept"])
        );
    }

    [Theory]
    [InlineData("ping", "re: ping", "127.0.0.1", "Up")]
    [InlineData("ping", "pong", "127.0.0.1", "Down It closed without the expected response.")]
    [InlineData("${env:FEED_KEY}", "re: s3cret", "127.0.0.1", "Up")]
    [InlineData(
        "${env:FEED_KEY}",
        "re: s3cret",
        "feed.corp.example",
        "NotChecked Not checked: Checks:Secrets does not let FEED_KEY go to 127.0.0.1."
    )]
    public async Task A_websocket_must_give_the_expected_response(
        string message,
        string response,
        string secretsHost,
        string expected
    )
    {
        await using var feed = await Receiver.Start();
        feed.Answer = async (_, http) =>
        {
            using var socket = await http.WebSockets.AcceptWebSocketAsync();
            var heard = new byte[100];
            await socket.SendAsync("hello"u8.ToArray(), WebSocketMessageType.Text, true, default(CancellationToken));
            var length = (await socket.ReceiveAsync(heard, default)).Count;
            await socket.SendAsync(
                Encoding.UTF8.GetBytes($"re: {Encoding.UTF8.GetString(heard, 0, length)}"),
                WebSocketMessageType.Text,
                true,
                default(CancellationToken)
            );
            await socket.CloseAsync(WebSocketCloseStatus.NormalClosure, null, default);
        };
        var plan = new CheckPlan
        {
            Type = MonitorType.Websocket,
            Url = feed.Url.Replace("http", "ws"),
            WsSendMessage = message,
            WsExpectedResponse = response,
        };
        Assert.Equal(expected, await Check(plan, $"Checks:Secrets:FEED_KEY={secretsHost}"));
    }

    [Fact]
    public async Task An_address_name_or_redirect_outside_the_list_is_refused_before_connecting()
    {
        await using var allowed = await Receiver.Start();
        using var outside = new TcpPort("127.0.0.2");
        allowed.Answer = (_, http) =>
            Task.FromResult(
                (http.Response.StatusCode, http.Response.Headers.Location) = (302, $"http://{outside.Address}/")
            );
        const string Refused = "NotChecked Not checked: 127.0.0.2 is not in Checks:AllowedTargets.";

        Assert.Equal(Refused, await Check(MonitorType.Http, allowed.Url));
        foreach (
            var (type, url) in new[]
            {
                (MonitorType.Http, "http://{0}"),
                (MonitorType.Tcp, "{0}"),
                (MonitorType.Ssl, "{0}"),
                (MonitorType.Websocket, "ws://{0}"),
                (MonitorType.Dns, "dns://{0}/a.example"),
                (MonitorType.Transaction, "http://{0}"),
            }
        )
            Assert.Equal(Refused, await Check(type, url.Replace("{0}", outside.Address)));
        Assert.Equal(Refused, await Check(MonitorType.Domain, "corp.example", $"Checks:RdapUrl={allowed.Url}"));
        Assert.Equal(0, outside.Connections);

        using var inside = new TcpPort();
        var byName = inside.Address.Replace("127.0.0.1", "localhost");
        Assert.Equal(
            "NotChecked Not checked: localhost leads to an address that is not in Checks:AllowedTargets.",
            await Check(MonitorType.Tcp, byName, "Checks:AllowedTargets=127.0.0.2")
        );
        Assert.StartsWith(
            "NotChecked",
            await Check(MonitorType.Tcp, inside.Address, "Checks:AllowedTargets=127.0.0.1:1")
        );
        Assert.Equal(0, inside.Connections);
        Assert.Equal(
            ("Up", "Up", "Up"),
            (
                await Check(MonitorType.Tcp, byName, "Checks:AllowedTargets=localhost"),
                await Check(MonitorType.Tcp, outside.Address, "Checks:AllowedTargets=127.0.0.0/30"),
                await Check(MonitorType.Dns, "localhost")
            )
        );
    }

    [Theory]
    [InlineData("*.corp.example", "a.b.CORP.example.", true)]
    [InlineData("*.corp.example", "corp.example", false)]
    [InlineData("*.corp.example", "notcorp.example", false)]
    [InlineData("shop.example:443", "shop.example", true)]
    [InlineData("shop.example:80", "shop.example", false)]
    [InlineData("192.0.2.0/24", "::ffff:192.0.2.9", true)]
    [InlineData("[2001:db8::1]:443", "2001:db8::1", true)]
    public void A_list_of_hosts_holds_what_it_says(string entry, string host, bool expected) =>
        Assert.Equal(expected, new HostList("It", [entry]).Contains(host, 443));

    [Theory]
    [InlineData("Checks:AllowedTargets=*", "cannot hold '*'")]
    [InlineData("Checks:AllowedTargets=https://a.example", "cannot hold")]
    [InlineData("Checks:AllowedTargets=10.0.0", "cannot hold")]
    [InlineData("Checks:AllowedTarget=a.example", "Did you mean 'AllowedTargets'?")]
    [InlineData("Checks:Secrets:0=KEY", "names each variable with its hosts")]
    [InlineData("Checks:TrustedCertificates=none.pem", "must be a PEM file")]
    public void A_wrong_setting_is_named(string setting, string expected) =>
        Assert.Contains(expected, Assert.Throws<UsageException>(() => ProberWith(setting)).Message);

    [Theory]
    [InlineData("", 110)]
    [InlineData("20-22", 132)]
    [InlineData("20-22 40-42", 132)]
    [InlineData("20-22 120-500", 610)]
    [InlineData("111-500", 110)]
    public void A_heartbeat_is_not_blamed_for_an_outage_but_restarts_cannot_hide_it_for_ever(
        string outages,
        int deadline
    ) =>
        Assert.Equal(
            Project.Now.AddSeconds(deadline),
            new HeartbeatProbe().GetDeadline(
                new() { Type = MonitorType.Heartbeat, HeartbeatInterval = 100 },
                Project.Now,
                Outages(outages)
            )
        );

    [Theory]
    [InlineData(null, "", "2026-12-20T13:05:00Z")]
    [InlineData("America/Chicago", "", "2026-12-20T19:05:00Z")]
    [InlineData(null, "20-22", "2026-12-20T13:05:00Z")]
    [InlineData(null, "3700-3701", "2026-12-21T13:05:00Z")]
    public void A_cron_run_is_due_in_its_zone_unless_no_server_could_hear_it(
        string? zone,
        string outages,
        string deadline
    ) =>
        Assert.Equal(
            Project.At(deadline),
            new CronProbe().GetDeadline(
                new()
                {
                    Type = MonitorType.Cron,
                    ExpectedCronExpression = "0 13 * * *",
                    TimeZone = zone,
                    GracePeriodSeconds = 300,
                },
                Project.Now,
                Outages(outages)
            )
        );

    private static IEnumerable<Outage> Outages(string seconds) =>
        seconds
            .Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(span => span.Split('-').Select(end => Project.Now.AddSeconds(int.Parse(end, null))).ToList())
            .Select(ends => new Outage(ends[0], ends[1]));
}
