using System.Text.RegularExpressions;
using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Documents;
using MajorOps.RunCards.Findings;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Markdown;

/// <summary>Turns one page's links into site addresses.</summary>
/// <remarks>A link that is not known to be good is dropped, with a finding.</remarks>
internal sealed partial class LinkResolver(SiteEntry page, SiteMap map, FileFindings findings)
{
    private readonly List<AnchorLink> _anchorLinks = [];
    private readonly HashSet<string> _producedAddresses = [];

    /// <summary>The links to headings so far, which are checked once every page has been read.</summary>
    public IReadOnlyList<AnchorLink> AnchorLinks => _anchorLinks;

    /// <summary>Whether the reader's browser would have to fetch the address from another host.</summary>
    public static bool IsRemote(string url) => IsSchemeRelative(url) || Urls.SchemeOf(url) is "http" or "https";

    /// <summary>Whether this resolver has already returned the address.</summary>
    public bool HasProduced(string url) => _producedAddresses.Contains(Uri.UnescapeDataString(url));

    /// <summary>The address to link to, or null after a finding.</summary>
    public string? ResolveLink(string url, Position position)
    {
        var address = FindLinkAddress(url.Trim(), position);
        RecordProduced(address);
        return address;
    }

    /// <summary>The address of an image, or null after a finding.</summary>
    public string? ResolveImage(string url, Position position)
    {
        var address = FindImageAddress(url.Trim(), position);
        RecordProduced(address);
        return address;
    }

    public void ReportRemoteImage(Position position) =>
        findings.Add(
            Rule.RemoteImage,
            position,
            "This image is on another host and would not load in an outage, so it becomes a link. "
                + "Save a copy beside this file."
        );

    private string? FindLinkAddress(string url, Position position)
    {
        if (IsSchemeRelative(url))
            return "https:" + url;

        var scheme = Urls.SchemeOf(url);
        if (scheme is null)
            return FindAddressInSite(url, position);
        if (Urls.IsSafeScheme(scheme))
            return url;

        ReportUnsafeScheme(scheme, position);
        return null;
    }

    private string? FindAddressInSite(string url, Position position)
    {
        var path = GetPath(url);
        var target = path.Length == 0 ? page : map.Find(page, path);
        if (target is null)
        {
            var advice = SuggestPath(path, kind: null) ?? AdviseOnBrokenLink(path);
            findings.Add(Rule.BrokenLink, position, $"The link to {Prose.Quote(url)} is broken. {advice}");
            return null;
        }

        var address = target == page ? "" : Addresses.Relative(page.Address, target.Address);
        var fragment = GetFragment(url);
        if (fragment.Length == 0)
            return address.Length == 0 ? "#" : address;
        if (target.Kind == EntryKind.Asset)
            return $"{address}#{fragment}";

        // GitHub and MkDocs spell anchors differently; both spellings have the same slug.
        var anchor = TextNormaliser.Slug(Uri.UnescapeDataString(fragment));
        _anchorLinks.Add(new AnchorLink(target.Address, anchor, position));
        return $"{address}#{anchor}";
    }

    private string? FindImageAddress(string url, Position position)
    {
        if (EmbeddedImagePattern().IsMatch(url))
            return url;

        if (Urls.SchemeOf(url) is { } scheme)
        {
            ReportUnsafeScheme(scheme, position);
            return null;
        }

        var path = GetPath(url);
        if (map.Find(page, path) is { Kind: EntryKind.Asset } image)
            return Addresses.Relative(page.Address, image.Address);

        var advice = SuggestPath(path, EntryKind.Asset) ?? "Put it beside this file, or fix the path.";
        findings.Add(Rule.MissingImage, position, $"The image {Prose.Quote(url)} is not there. {advice}");
        return null;
    }

    private string? SuggestPath(string path, EntryKind? kind)
    {
        var suggestion = map.Suggest(page, path, kind);
        return suggestion is null ? null : $"Did you mean {Prose.Quote(suggestion)}?";
    }

    private static string AdviseOnBrokenLink(string path)
    {
        if (ValueParser.IsEmail(path))
            return "If it is an email address, start it with mailto:.";
        if (HostNamePattern().IsMatch(path))
            return "If it is a web address, start it with https://.";

        return "Link to a card, a guide or an image of this site by its file name, or use a full https:// address.";
    }

    private void ReportUnsafeScheme(string scheme, Position position) =>
        findings.Add(
            Rule.UnsafeContent,
            position,
            $"A {Prose.Quote(scheme + ":")} link is not safe on a card, so it is left out. "
                + "Use an https:, mailto: or tel: link."
        );

    private void RecordProduced(string? address)
    {
        if (address is not null)
            _producedAddresses.Add(Uri.UnescapeDataString(address));
    }

    private static bool IsSchemeRelative(string url) => url.StartsWith("//", StringComparison.Ordinal);

    /// <summary>What comes before any query or fragment, unescaped.</summary>
    private static string GetPath(string url) => Uri.UnescapeDataString(url.Split('#', '?')[0]);

    /// <summary>What follows the first #; empty when there is none.</summary>
    private static string GetFragment(string url)
    {
        var hash = url.IndexOf('#');
        return hash < 0 ? "" : url[(hash + 1)..];
    }

    [GeneratedRegex("^data:image/(png|jpeg|gif|webp);base64,[A-Za-z0-9+/=]+$")]
    private static partial Regex EmbeddedImagePattern();

    // Such as "wiki.corp.example" or "corp.example/wiki".
    [GeneratedRegex(@"^([\w-]+\.){2,}\w+(/|$)|^[\w-]+\.\w+/")]
    private static partial Regex HostNamePattern();
}
