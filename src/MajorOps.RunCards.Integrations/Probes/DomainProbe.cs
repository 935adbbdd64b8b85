using System.Net;
using MajorOps.RunCards.Integrations.Sources;

namespace MajorOps.RunCards.Integrations.Probes;

/// <summary>Asks the registry, by RDAP (RFC 9083), when a domain expires. A registry's own trouble is not the domain's.</summary>
internal sealed class DomainProbe : ActiveProbe
{
    private const int WarnDays = 30;

    // Registries limit how often they are asked.
    public override TimeSpan Rest => TimeSpan.FromHours(1);

    protected override string Example => "corp.example";

    public override T Completed<T>(T plan) =>
        plan with
        {
            DomainExpiryWarnDays = plan.DomainExpiryWarnDays ?? WarnDays,
        };

    public override string? Refusal(CheckPlan plan, Prober prober) =>
        prober.Gate.Refusal(prober.Settings.RdapUrl.IdnHost, prober.Settings.RdapUrl.Port);

    public override async Task<CheckResult> Run(CheckPlan plan, Prober prober, CancellationToken cancellation)
    {
        var name = AddressOf(plan)!.IdnHost.TrimEnd('.');
        using var request = new HttpRequestMessage(HttpMethod.Get, new Uri(prober.Settings.RdapUrl, $"domain/{name}"))
        {
            Headers = { Accept = { new("application/rdap+json") } },
        };
        try
        {
            using var answer = await prober.Gate.Http.SendAsync(
                request,
                HttpCompletionOption.ResponseHeadersRead,
                cancellation
            );
            if (!answer.IsSuccessStatusCode)
                return answer.StatusCode == HttpStatusCode.NotFound
                    ? CheckResult.Down($"The registry does not know {name}.", 404)
                    : CheckResult.NotChecked($"The registry answered {HttpProbe.InWords(answer)}.");
            var events = new Loose(Payload.Json(await HttpProbe.BodyOf(answer, cancellation) ?? ""))["events"].Items;
            return events.FirstOrDefault(it => it["eventAction"].Text == "expiration")["eventDate"].Time is { } expiry
                ? Expiring("domain", expiry, prober.Clock.GetUtcNow(), plan.DomainExpiryWarnDays ?? WarnDays)
                : CheckResult.NotChecked("The registry gives no date of expiry.");
        }
        catch (Exception e)
            when (e is HttpRequestException or PayloadException && e.GetBaseException() is not NotCheckedException)
        {
            return CheckResult.NotChecked(
                $"The registry could not be read. {(e is PayloadException ? "Its answer is not JSON." : Prober.Explain(e).ErrorMessage)}"
            );
        }
    }

    protected override bool Takes(Uri url) =>
        url.HostNameType == UriHostNameType.Dns && url.Host.TrimEnd('.').Contains('.');
}
