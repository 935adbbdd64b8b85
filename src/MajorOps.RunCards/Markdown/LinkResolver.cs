using System.Text.RegularExpressions;
using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Findings;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Markdown;

/// <summary>Turns one page's links into site addresses. A link that is not known to be good is dropped, with a finding.</summary>
internal sealed partial class LinkResolver(SiteEntry page, SiteMap map, FileFindings findings)
{
    private readonly List<AnchorLink> _anchorLinks = [];
    private readonly HashSet<string> _resolved = [];

    public IReadOnlyList<AnchorLink> AnchorLinks => _anchorLinks;

    /// <summary>Whether this resolver produced the address.</summary>
    public bool Produced(string url) => _resolved.Contains(Uri.UnescapeDataString(url));

    public string? Link(string url, Position position) => Remember(ResolveLink(url.Trim(), position));

    public string? Image(string url, Position position)
    {
        url = url.Trim();
        if (InlineImage().IsMatch(url))
            return Remember(url);
        if (Urls.SchemeOf(url) is { } scheme)
            return LeaveOut(scheme, position);

        var path = Uri.UnescapeDataString(url.Split('#', '?')[0]);
        if (map.Find(page, path) is { Kind: EntryKind.Asset } image)
            return Remember(Addresses.Relative(page.Address, image.Address));
        findings.Add(
            Rule.MissingImage,
            position,
            $"The image {Prose.Quote(url)} is not there.{Advice(path, EntryKind.Asset, "Put it beside this file, or fix the path.")}"
        );
        return null;
    }

    /// <summary>Reports an image that the reader's browser would have to fetch from elsewhere.</summary>
    public bool IsRemoteImage(string url, Position position)
    {
        if (!url.StartsWith("//", StringComparison.Ordinal) && Urls.SchemeOf(url) is not ("http" or "https"))
            return false;
        findings.Add(
            Rule.RemoteImage,
            position,
            "This image is on another host and would not load in an outage, so it becomes a link. Save a copy beside this file."
        );
        return true;
    }

    private string? ResolveLink(string url, Position position)
    {
        if (url.StartsWith("//", StringComparison.Ordinal))
            return "https:" + url;
        if (Urls.SchemeOf(url) is { } scheme)
            return Urls.IsSafeScheme(scheme) ? url : LeaveOut(scheme, position);

        var parts = url.Split('#', 2);
        var path = Uri.UnescapeDataString(parts[0].Split('?')[0]);
        if ((path.Length == 0 ? page : map.Find(page, path)) is not { } target)
        {
            var remedy =
                Documents.Spellings.IsEmail(path) ? "If it is an email address, start it with mailto:."
                : HostName().IsMatch(path) ? "If it is a web address, start it with https://."
                : "Link to a card, a guide or an image of this site by its file name, or use a full https:// address.";
            findings.Add(
                Rule.BrokenLink,
                position,
                $"The link to {Prose.Quote(url)} is broken.{Advice(path, null, remedy)}"
            );
            return null;
        }

        var address = target == page ? "" : Addresses.Relative(page.Address, target.Address);
        if (parts is not [_, { Length: > 0 } fragment])
            return address.Length == 0 ? "#" : address;
        if (target.Kind == EntryKind.Asset)
            return $"{address}#{fragment}";

        // GitHub and MkDocs spell anchors differently; both spellings have the same slug.
        var anchor = Words.Slug(Uri.UnescapeDataString(fragment));
        _anchorLinks.Add(new(target.Address, anchor, position));
        return $"{address}#{anchor}";
    }

    private string Advice(string path, EntryKind? kind, string otherwise) =>
        map.Suggest(page, path, kind) is { } meant ? $" Did you mean {Prose.Quote(meant)}?" : " " + otherwise;

    private string? LeaveOut(string scheme, Position position)
    {
        findings.Add(
            Rule.UnsafeContent,
            position,
            $"A {Prose.Quote(scheme + ":")} link is not safe on a card, so it is left out. Use an https:, mailto: or tel: link."
        );
        return null;
    }

    private string? Remember(string? url)
    {
        if (url is not null)
            _resolved.Add(Uri.UnescapeDataString(url));
        return url;
    }

    [GeneratedRegex("^data:image/(png|jpeg|gif|webp);base64,[A-Za-z0-9+/=]+$")]
    private static partial Regex InlineImage();

    [GeneratedRegex(@"^([\w-]+\.){2,}\w+(/|$)|^[\w-]+\.\w+/")]
    private static partial Regex HostName();
}
