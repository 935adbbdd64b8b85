using System.Globalization;
using System.Net;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Integrations.Probes;

/// <summary>Names, <c>*.wildcards</c>, addresses and CIDR ranges. A name or address may end in <c>:port</c>.</summary>
internal sealed class HostList
{
    private readonly List<(string Name, int? Port)> _names = [];
    private readonly List<(IPNetwork Range, int? Port)> _ranges = [];

    public HostList(string setting, IEnumerable<string> entries)
    {
        foreach (var entry in entries)
        {
            var (host, port) =
                !IPAddress.TryParse(entry, out _) || entry.Contains(']')
                    ? entry.LastIndexOf(':') is > 0 and var colon
                    && ushort.TryParse(entry[(colon + 1)..], NumberStyles.None, null, out var number)
                        ? (entry[..colon], number)
                        : (entry, (int?)null)
                    : (entry, null);
            if (IPNetwork.TryParse(host, out var range))
                _ranges.Add((range, port));
            else if (IPAddress.TryParse(host, out var address) && (host.Contains(':') || address.ToString() == host))
                _ranges.Add((new(Plain(address), 8 * Plain(address).GetAddressBytes().Length), port));
            else if (
                Uri.CheckHostName(host.StartsWith("*.", StringComparison.Ordinal) ? host[2..] : host)
                    == UriHostNameType.Dns
                && !char.IsAsciiDigit(host[^1]) | host.Any(char.IsAsciiLetter)
            )
                _names.Add((NameOf(host), port));
            else
                throw new UsageException(
                    $"{setting} cannot hold {Prose.Quote(entry)}. Give a name such as *.corp.example, an address, or a range such as 10.0.0.0/8."
                );
        }
    }

    public bool IsEmpty => _names.Count + _ranges.Count == 0;

    /// <summary>Whether a name that is not listed could lead into a range. Only a local name is expected to lead to loopback.</summary>
    public bool MayHold(string name) =>
        _ranges.Exists(it =>
            !IPAddress.IsLoopback(it.Range.BaseAddress)
            || !name.Contains('.')
            || name.EndsWith(".localhost", StringComparison.OrdinalIgnoreCase)
        );

    public static IPAddress Plain(IPAddress address) => address.IsIPv4MappedToIPv6 ? address.MapToIPv4() : address;

    /// <summary>As it is written in an address, without looking it up.</summary>
    public bool Holds(string host, int? port) =>
        IPAddress.TryParse(host, out var address) ? Holds(address, port) : Names(host, port) || Covers(host, port);

    public bool Holds(IPAddress address, int? port) =>
        _ranges.Exists(it => Fits(it.Port, port) && it.Range.Contains(Plain(address)));

    public bool Names(string host, int? port) => _names.Exists(it => Fits(it.Port, port) && it.Name == NameOf(host));

    private bool Covers(string host, int? port) =>
        _names.Exists(it =>
            Fits(it.Port, port) && it.Name[0] == '*' && NameOf(host).EndsWith(it.Name[1..], StringComparison.Ordinal)
        );

    private static bool Fits(int? listed, int? port) => listed is null || port is null || listed == port;

    private static string NameOf(string host) =>
        (host.All(char.IsAscii) ? host : new IdnMapping().GetAscii(host)).TrimEnd('.').ToLowerInvariant();
}
