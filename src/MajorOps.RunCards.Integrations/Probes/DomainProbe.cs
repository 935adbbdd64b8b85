using System.Net;
using System.Net.Http.Headers;
using MajorOps.RunCards.Integrations.Sources;

namespace MajorOps.RunCards.Integrations.Probes;

/// <summary>
/// Asks the registry, by RDAP (RFC 9083), when a domain expires. A registry's own trouble is not the domain's.
/// </summary>
internal sealed class DomainProbe : ActiveProbe
{
    private const int DefaultWarnDays = 30;

    // Registries limit how often they are asked.
    public override TimeSpan MinInterval => TimeSpan.FromHours(1);

    protected override string ExampleUrl => "corp.example";

    public override T WithDefaults<T>(T plan) => plan with { DomainExpiryWarnDays = GetWarnDays(plan) };

    public override string? FindRefusal(CheckPlan plan, Prober prober)
    {
        var registry = prober.Settings.RdapUrl;
        return prober.EgressGuard.FindRefusal(registry.IdnHost, registry.Port);
    }

    public override CheckResult ExplainTimeout(CheckPlan plan) =>
        CheckResult.NotChecked("The registry did not answer in time.");

    public override async Task<CheckResult> Run(CheckPlan plan, Prober prober, CancellationToken cancellation)
    {
        try
        {
            return await AskRegistry(plan, prober, cancellation);
        }
        catch (PayloadException)
        {
            return CheckResult.NotChecked("The registry could not be read. Its answer is not JSON.");
        }
        catch (HttpRequestException e) when (e.GetBaseException() is not NotCheckedException)
        {
            var reason = CheckResult.FromException(e).ErrorMessage;
            return CheckResult.NotChecked($"The registry could not be read. {reason}");
        }
    }

    protected override bool Accepts(Uri url) =>
        url.HostNameType == UriHostNameType.Dns && url.Host.TrimEnd('.').Contains('.');

    private static async Task<CheckResult> AskRegistry(CheckPlan plan, Prober prober, CancellationToken cancellation)
    {
        var name = ParseUrl(plan)!.IdnHost.TrimEnd('.');
        var url = new Uri(prober.Settings.RdapUrl, $"domain/{name}");
        using var request = new HttpRequestMessage(HttpMethod.Get, url);
        request.Headers.Accept.Add(new MediaTypeWithQualityHeaderValue("application/rdap+json"));

        var client = prober.EgressGuard.Client;
        using var response = await client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancellation);
        if (response.StatusCode == HttpStatusCode.NotFound)
            return CheckResult.Down($"The registry does not know {name}.", (int)HttpStatusCode.NotFound);
        if (!response.IsSuccessStatusCode)
            return CheckResult.NotChecked($"The registry answered {HttpResponses.DescribeStatus(response)}.");

        var body = await HttpResponses.ReadBody(response, cancellation);
        if (FindExpiry(body ?? "") is not { } expiry)
            return CheckResult.NotChecked("The registry gives no date of expiry.");
        return CheckExpiry("domain", expiry, prober.Clock.GetUtcNow(), GetWarnDays(plan));
    }

    private static DateTimeOffset? FindExpiry(string body)
    {
        var domain = new LenientJson(Payload.ParseJson(body));
        var expiration = domain["events"].Items.FirstOrDefault(entry => entry["eventAction"].Text == "expiration");
        return expiration["eventDate"].Time;
    }

    private static int GetWarnDays(CheckPlan plan) => plan.DomainExpiryWarnDays ?? DefaultWarnDays;
}
