using System.Net;
using System.Web;
using DnsClient;
using DnsClient.Protocol;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Integrations.Probes;

/// <summary>Up when a name has a record. <c>dns://server/name?type=MX</c> (RFC 4501) asks one server; a bare name asks the system.</summary>
internal sealed class DnsProbe : ActiveProbe
{
    private static readonly QueryType[] Types =
    [
        QueryType.A,
        QueryType.AAAA,
        QueryType.CNAME,
        QueryType.MX,
        QueryType.NS,
        QueryType.TXT,
        QueryType.SRV,
    ];

    protected override string Example =>
        $"app.corp.example or dns://10.0.0.53/corp.example?type=MX (the types are {Prose.List(Types.Select(type => type.ToString()), "and")})";

    public override async Task<CheckResult> Run(CheckPlan plan, Prober prober, CancellationToken cancellation)
    {
        var url = AddressOf(plan)!;
        var (name, type) = (NameOf(url) ?? url.IdnHost, TypeOf(url));
        List<string> values;
        if (NameOf(url) is null && url.Query == "")
        {
            values = [.. (await Dns.GetHostAddressesAsync(name, cancellation)).Select(address => address.ToString())];
        }
        else
        {
            var port = url.Port > 0 ? url.Port : 53;
            var options = NameOf(url) is null
                ? new()
                : new LookupClientOptions(
                    new IPEndPoint((await prober.Gate.Resolve(url.IdnHost, port, cancellation))[0], port)
                );
            (options.UseCache, options.Timeout, options.Retries) = (false, TimeSpan.FromSeconds(2), plan.Timeout);
            var answer = await new LookupClient(options).QueryAsync(name, type!.Value, cancellationToken: cancellation);
            if (answer.HasError)
                return CheckResult.Down($"The server answered: {answer.ErrorMessage}.");
            values = [.. answer.Answers.Where(record => (int)record.RecordType == (int)type).Select(ValueOf)];
        }
        return values.Count == 0 ? CheckResult.Down($"{name} has no {type} record.")
            : plan.ExpectedDnsValue is not { } expected
            || values.Contains(expected.TrimEnd('.'), StringComparer.OrdinalIgnoreCase)
                ? CheckResult.Up
            : CheckResult.Down($"{name} is {Prose.List(values.Take(5), "and")}, not {expected}.");
    }

    protected override bool Takes(Uri url) =>
        TypeOf(url) is not null && Uri.CheckHostName(NameOf(url) ?? url.IdnHost) == UriHostNameType.Dns;

    private static string? NameOf(Uri url) =>
        url is { Scheme: "dns", AbsolutePath.Length: > 1 } ? url.AbsolutePath[1..] : null;

    private static QueryType? TypeOf(Uri url) =>
        HttpUtility.ParseQueryString(url.Query)["type"] is not { } named
            ? QueryType.A
            : Types
                .Cast<QueryType?>()
                .FirstOrDefault(type => named.Equals(type.ToString(), StringComparison.OrdinalIgnoreCase));

    private static string ValueOf(DnsResourceRecord record) =>
        (
            record switch
            {
                AddressRecord it => it.Address.ToString(),
                CNameRecord it => it.CanonicalName.Value,
                MxRecord it => it.Exchange.Value,
                NsRecord it => it.NSDName.Value,
                SrvRecord it => it.Target.Value,
                _ => string.Concat(((TxtRecord)record).Text),
            }
        ).TrimEnd('.');
}
