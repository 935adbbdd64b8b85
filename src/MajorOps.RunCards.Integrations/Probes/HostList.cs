using System.Globalization;
using System.Net;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Integrations.Probes;

/// <summary>
/// Names, <c>*.wildcards</c>, addresses and CIDR ranges. A name or address may end in <c>:port</c>. A question with
/// no port matches an entry with any.
/// </summary>
internal sealed class HostList
{
    private const string WildcardPrefix = "*.";
    private const int BitsPerByte = 8;

    private readonly List<HostEntry> _names = [];
    private readonly List<RangeEntry> _ranges = [];

    public HostList(string setting, IEnumerable<string> entries)
    {
        foreach (var text in entries)
        {
            var entry = SplitPort(text);
            if (ParseRange(entry.Host) is { } range)
                _ranges.Add(new RangeEntry(range, entry.Port));
            else if (IsNameOrWildcard(entry.Host))
                _names.Add(entry with { Host = Normalize(entry.Host) });
            else
                throw CreateEntryError(setting, text);
        }
    }

    public bool IsEmpty => _names.Count == 0 && _ranges.Count == 0;

    /// <summary>The IPv4 address that an IPv6 address wraps, or else the address itself.</summary>
    public static IPAddress Unmap(IPAddress address) => address.IsIPv4MappedToIPv6 ? address.MapToIPv4() : address;

    /// <summary>
    /// Whether a name that is not listed could resolve into a range. Only a local name is expected to resolve to
    /// loopback.
    /// </summary>
    public bool MayResolveIntoRange(string name)
    {
        var isLocalName = !name.Contains('.') || name.EndsWith(".localhost", StringComparison.OrdinalIgnoreCase);
        return _ranges.Exists(entry => isLocalName || !IPAddress.IsLoopback(entry.Range.BaseAddress));
    }

    /// <summary>Takes the host as it is written in a URL, without looking it up.</summary>
    public bool Contains(string host, int? port)
    {
        if (IPAddress.TryParse(host, out var address))
            return Contains(address, port);
        return ContainsExactName(host, port) || MatchesWildcard(host, port);
    }

    public bool Contains(IPAddress address, int? port) =>
        _ranges.Exists(entry => MatchesPort(entry.Port, port) && entry.Range.Contains(Unmap(address)));

    public bool ContainsExactName(string host, int? port) =>
        _names.Exists(entry => MatchesPort(entry.Port, port) && entry.Host == Normalize(host));

    private bool MatchesWildcard(string host, int? port) =>
        _names.Exists(entry => MatchesPort(entry.Port, port) && IsUnderWildcard(host, entry.Host));

    private static bool IsUnderWildcard(string host, string pattern)
    {
        if (!pattern.StartsWith('*'))
            return false;

        var suffix = pattern[1..];
        return Normalize(host).EndsWith(suffix, StringComparison.Ordinal);
    }

    private static bool MatchesPort(int? listed, int? port) => listed is null || port is null || listed == port;

    private static HostEntry SplitPort(string text)
    {
        // The last group of an IPv6 address without brackets is no port.
        var isBareAddress = IPAddress.TryParse(text, out _) && !text.Contains(']');
        var colon = text.LastIndexOf(':');
        if (isBareAddress || colon <= 0)
            return new HostEntry(text, Port: null);

        var hasPort = ushort.TryParse(text[(colon + 1)..], NumberStyles.None, null, out var port);
        return hasPort ? new HostEntry(text[..colon], port) : new HostEntry(text, Port: null);
    }

    /// <summary>A single address is a range of one.</summary>
    private static IPNetwork? ParseRange(string host)
    {
        if (IPNetwork.TryParse(host, out var range))
            return range;
        if (!IPAddress.TryParse(host, out var address))
            return null;

        // .NET also reads short forms of IPv4, such as 10.1.
        var isIPv6 = host.Contains(':');
        if (!isIPv6 && address.ToString() != host)
            return null;

        var unmapped = Unmap(address);
        return new IPNetwork(unmapped, BitsPerByte * unmapped.GetAddressBytes().Length);
    }

    private static bool IsNameOrWildcard(string host)
    {
        var name = host.StartsWith(WildcardPrefix, StringComparison.Ordinal) ? host[WildcardPrefix.Length..] : host;
        if (Uri.CheckHostName(name) != UriHostNameType.Dns)
            return false;

        var isMistypedAddress = char.IsAsciiDigit(host[^1]) && !host.Any(char.IsAsciiLetter);
        return !isMistypedAddress;
    }

    private static string Normalize(string host)
    {
        var ascii = host.All(char.IsAscii) ? host : new IdnMapping().GetAscii(host);
        return ascii.TrimEnd('.').ToLowerInvariant();
    }

    private static UsageException CreateEntryError(string setting, string entry) =>
        new(
            $"{setting} cannot hold {Prose.Quote(entry)}. "
                + "Give a name such as *.corp.example, an address, or a range such as 10.0.0.0/8."
        );

    private readonly record struct HostEntry(string Host, int? Port);

    private readonly record struct RangeEntry(IPNetwork Range, int? Port);
}
