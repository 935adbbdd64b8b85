using System.Net;
using System.Web;
using DnsClient;
using DnsClient.Protocol;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Integrations.Probes;

/// <summary>
/// Up when a name has a record. <c>dns://server/name?type=MX</c> (RFC 4501) asks one server; a bare name asks the
/// system.
/// </summary>
internal sealed class DnsProbe : ActiveProbe
{
    private const int DnsPort = 53;
    private const int MaxValuesShown = 5;

    private static readonly TimeSpan AttemptTimeout = TimeSpan.FromSeconds(2);
    private static readonly QueryType[] SupportedTypes =
    [
        QueryType.A,
        QueryType.AAAA,
        QueryType.CNAME,
        QueryType.MX,
        QueryType.NS,
        QueryType.TXT,
        QueryType.SRV,
    ];

    protected override string ExampleUrl
    {
        get
        {
            var types = Prose.List(SupportedTypes.Select(type => type.ToString()), "and");
            return $"app.corp.example or dns://10.0.0.53/corp.example?type=MX (the types are {types})";
        }
    }

    public override async Task<CheckResult> Run(CheckPlan plan, Prober prober, CancellationToken cancellation)
    {
        var url = ParseUrl(plan)!;
        var name = ReadName(url);
        var isBareName = !NamesServer(url) && url.Query == "";
        if (isBareName)
        {
            var addresses = await Dns.GetHostAddressesAsync(name, cancellation);
            return CheckValues(plan, name, QueryType.A, [.. addresses.Select(address => address.ToString())]);
        }

        var options = await ChooseServers(url, prober.EgressGuard, cancellation);
        options.UseCache = false;
        options.Timeout = AttemptTimeout;
        options.Retries = plan.Timeout;

        var client = new LookupClient(options);
        var type = ReadType(url)!.Value;
        var response = await client.QueryAsync(name, type, cancellationToken: cancellation);
        if (response.HasError)
            return CheckResult.Down($"The server answered: {response.ErrorMessage}.");

        var records = response.Answers.Where(record => (int)record.RecordType == (int)type);
        return CheckValues(plan, name, type, [.. records.Select(ReadValue)]);
    }

    protected override bool Accepts(Uri url) =>
        ReadType(url) is not null && Uri.CheckHostName(ReadName(url)) == UriHostNameType.Dns;

    private static async Task<LookupClientOptions> ChooseServers(
        Uri url,
        EgressGuard gate,
        CancellationToken cancellation
    )
    {
        if (!NamesServer(url))
            return new LookupClientOptions();

        var port = url.Port > 0 ? url.Port : DnsPort;
        var addresses = await gate.Resolve(url.IdnHost, port, cancellation);
        return new LookupClientOptions(new IPEndPoint(addresses[0], port));
    }

    private static CheckResult CheckValues(CheckPlan plan, string name, QueryType type, List<string> values)
    {
        if (values.Count == 0)
            return CheckResult.Down($"{name} has no {type} record.");
        if (plan.ExpectedDnsValue is not { } expected)
            return CheckResult.Up;
        if (values.Contains(expected.TrimEnd('.'), StringComparer.OrdinalIgnoreCase))
            return CheckResult.Up;

        var found = Prose.List(values.Take(MaxValuesShown), "and");
        return CheckResult.Down($"{name} is {found}, not {expected}.");
    }

    /// <summary>Whether the URL's host is the server to ask, and its path the name.</summary>
    private static bool NamesServer(Uri url) => url.Scheme == "dns" && url.AbsolutePath.Length > 1;

    private static string ReadName(Uri url) => NamesServer(url) ? url.AbsolutePath[1..] : url.IdnHost;

    /// <summary>Null for a type that is not supported.</summary>
    private static QueryType? ReadType(Uri url)
    {
        var typeName = HttpUtility.ParseQueryString(url.Query)["type"];
        if (typeName is null)
            return QueryType.A;

        foreach (var type in SupportedTypes)
        {
            if (typeName.Equals(type.ToString(), StringComparison.OrdinalIgnoreCase))
                return type;
        }
        return null;
    }

    private static string ReadValue(DnsResourceRecord record)
    {
        var value = record switch
        {
            AddressRecord address => address.Address.ToString(),
            CNameRecord alias => alias.CanonicalName.Value,
            MxRecord mail => mail.Exchange.Value,
            NsRecord nameServer => nameServer.NSDName.Value,
            SrvRecord service => service.Target.Value,
            _ => string.Concat(((TxtRecord)record).Text),
        };
        return value.TrimEnd('.');
    }
}
