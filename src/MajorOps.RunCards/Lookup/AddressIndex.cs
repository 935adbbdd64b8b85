using System.Net;
using System.Text.RegularExpressions;
using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Lookup;

/// <summary>Finds the card that an alert's link means: the card's own page, or a link that only it has.</summary>
internal sealed partial class AddressIndex(List<CardTarget> targets)
{
    private readonly ILookup<string, CardTarget> _byAddress = targets.ToLookup(
        target => target.Address,
        StringComparer.OrdinalIgnoreCase
    );
    private readonly ILookup<string, CardTarget> _byRunbook = IndexLinks(targets, ListRunbook);
    private readonly ILookup<string, CardTarget> _byOtherLink = IndexLinks(targets, ListOtherLinks);

    public Hit? Find(string link)
    {
        if (!Uri.TryCreate(link, UriKind.Absolute, out var url))
            return null;

        // After "#/" comes a page of its own, and not a place in one.
        var page = url.Fragment.StartsWith("#/", StringComparison.Ordinal) ? link : link.Split('#')[0];
        var target = FindByAddress(url) ?? FindByLink(ToKey(link)) ?? FindByLink(ToKey(page));
        return target is null
            ? null
            : new Hit(target, new Passage(PassageKind.Link, link), Evidence.Exact, IsStrong: true);
    }

    // On any host and under any path, because the static site can be published anywhere.
    private CardTarget? FindByAddress(Uri url)
    {
        var page = CardPath().Match(Uri.UnescapeDataString(url.AbsolutePath)).Groups["page"].Value;
        var onPage = _byAddress[$"{page}/index.html"].ToList();
        var fragment = Uri.UnescapeDataString(url.Fragment.Split('&')[0]);
        return onPage.Find(target => fragment == $"#system={target.System?.Name}") ?? onPage.LastOrDefault();
    }

    // A link that several cards have says nothing sure.
    private CardTarget? FindByLink(string key)
    {
        // Nor does a bare host, such as the front page of the dashboards.
        var isBareHost = !key.AsSpan().ContainsAny("/?#");
        if (isBareHost && !_byRunbook.Contains(key))
            return null;

        var cards = _byRunbook.Contains(key) ? _byRunbook[key] : _byOtherLink[key];
        return cards.Distinct().ToList() is [var only] ? only : null;
    }

    private static ILookup<string, CardTarget> IndexLinks(
        List<CardTarget> targets,
        Func<CardTarget, IEnumerable<string>> listLinks
    ) =>
        targets
            .SelectMany(listLinks, (target, link) => KeyValuePair.Create(ToKey(link), target))
            .ToLookup(pair => pair.Key, pair => pair.Value);

    private static IEnumerable<string> ListRunbook(CardTarget target) =>
        target.Card?.Card.Content is Tier3Content { RunbookUrl: { } runbook } ? [runbook] : [];

    private static IEnumerable<string> ListOtherLinks(CardTarget target)
    {
        if (target.Card?.Card.Content is Tier3Content application)
            return application.DashboardUrls.Concat(application.HealthCheckUrls).OfType<string>();

        var html = target.IsWholeAgency ? target.Agency.Body.Html : "";
        return WebLink().Matches(html).Select(match => WebUtility.HtmlDecode(match.Groups["url"].Value));
    }

    /// <summary>The same for addresses that differ only in scheme, the host's case, escaping or a last slash.</summary>
    private static string ToKey(string link) =>
        Uri.TryCreate(link, UriKind.Absolute, out var url)
            ? $"{url.Authority}{url.AbsolutePath.TrimEnd('/')}{url.Query}{url.Fragment}"
            : link;

    [GeneratedRegex(@"/(?<page>(?:agencies|cards)/[^/]+)(?:/|/index\.html)?$")]
    private static partial Regex CardPath();

    [GeneratedRegex("<a [^>]*?href=\"(?<url>https?://[^\"]+)\"")]
    private static partial Regex WebLink();
}
