using System.Text.RegularExpressions;
using AngleSharp.Dom;
using Ganss.Xss;
using MajorOps.RunCards.Documents;
using MajorOps.RunCards.Findings;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Markdown;

/// <summary>HTML as the author typed it, kept to say where a removed piece stood.</summary>
internal sealed record RawFragment(string Text, Position Position);

/// <summary>Keeps the harmless HTML of a body, and reports the rest.</summary>
/// <param name="fragments">The HTML that the author typed; at least one piece.</param>
/// <param name="links">Resolves the addresses in that HTML.</param>
/// <param name="anchors">The page's ids, to which those in the HTML are added.</param>
/// <param name="findings">Where to report what is removed.</param>
internal sealed partial class RawHtmlSanitiser(
    List<RawFragment> fragments,
    LinkResolver links,
    HashSet<string> anchors,
    FileFindings findings
)
{
    // The link that is to take each remote image's place.
    private readonly Dictionary<IElement, IElement> _linksByRemoteImage = [];

    /// <summary>The safe HTML of a whole rendered body, or null after a finding.</summary>
    public string? Sanitise(string html)
    {
        if (HtmlTags.IsNestedTooDeeply(html))
        {
            findings.Add(
                Rule.TooLarge,
                fragments[0].Position,
                "The HTML is nested too deeply. Close each tag that you open."
            );
            return null;
        }

        var options = new HtmlSanitizerOptions
        {
            AllowedTags = HtmlAllowList.Tags.ToHashSet(),
            AllowedAttributes = HtmlAllowList.Attributes.ToHashSet(),
            AllowedClasses = HtmlAllowList.Classes.ToHashSet(),
            UriAttributes = new HashSet<string> { "href", "src" },
        };
        var sanitizer = new HtmlSanitizer(options) { KeepChildNodes = true };
        sanitizer.RemovingTag += OnRemovingTag;
        sanitizer.RemovingAttribute += OnRemovingAttribute;
        sanitizer.FilterUrl += OnFilterUrl;
        sanitizer.PostProcessDom += OnPostProcessDom;
        return sanitizer.Sanitize(html);
    }

    private void OnRemovingTag(object? sender, RemovingTagEventArgs args)
    {
        var element = args.Tag;
        if (HtmlAllowList.IsRemovedWithContent(element.LocalName))
            element.TextContent = "";

        if (IsInsideRemovedContent(element))
            return;

        var tag = Prose.Quote($"<{element.LocalName}>");
        ReportRemoved(
            searchText: $"<{element.LocalName}",
            $"The HTML tag {tag} is not allowed on a card, so it is left out. "
                + "Remove it, or put it in `backticks` to show it as text."
        );
    }

    /// <summary>Such an element goes with the one around it, and needs no finding of its own.</summary>
    private static bool IsInsideRemovedContent(IElement element)
    {
        var ancestors = element.Ancestors<IElement>();
        if (ancestors.Any(ancestor => HtmlAllowList.IsRemovedWithContent(ancestor.LocalName)))
            return true;

        var isStillInDocument = element.IsDescendantOf(element.Owner!);
        return !isStillInDocument;
    }

    private void OnRemovingAttribute(object? sender, RemovingAttributeEventArgs args)
    {
        var name = args.Attribute.Name;
        var isEventHandler = name.StartsWith("on", StringComparison.Ordinal);
        var canLoadSomething = name is "style" or "srcset" or "background" or "ping";
        if (!isEventHandler && !canLoadSomething)
            return;

        ReportRemoved(
            searchText: name,
            $"The attribute {Prose.Quote(name)} could run a script or load something, so it is left out. Remove it."
        );
    }

    private void OnFilterUrl(object? sender, FilterUrlEventArgs args)
    {
        args.SanitizedUrl = args.Tag.LocalName switch
        {
            "a" => FilterLinkUrl(args.OriginalUrl),
            "img" => FilterImageUrl(args.Tag, args.OriginalUrl),
            _ => null,
        };
    }

    private string? FilterLinkUrl(string url)
    {
        // Links that came from Markdown are in the HTML too, and must not be resolved twice.
        var isAlreadyResolved =
            links.HasProduced(url)
            || FootnoteLinkPattern().IsMatch(url)
            || url.StartsWith("mailto:", StringComparison.Ordinal);
        return isAlreadyResolved ? url : links.ResolveLink(url, Locate(url));
    }

    private string? FilterImageUrl(IElement image, string url)
    {
        if (LinkResolver.IsRemote(url))
        {
            _linksByRemoteImage[image] = CreateLinkToRemoteImage(image, url);
            return null;
        }

        // An address with any other scheme was produced for a link, and is no image.
        var hasImageScheme = Urls.SchemeOf(url) is null or "data";
        var isAlreadyResolved = hasImageScheme && links.HasProduced(url);
        return isAlreadyResolved ? url : links.ResolveImage(url, Locate(url));
    }

    private IElement CreateLinkToRemoteImage(IElement image, string url)
    {
        var position = Locate(url);
        links.ReportRemoteImage(position);

        var link = image.Owner!.CreateElement("a");
        link.SetAttribute("href", links.ResolveLink(url, position));

        var altText = image.GetAttribute("alt");
        link.TextContent = string.IsNullOrEmpty(altText) ? "Image" : altText;
        return link;
    }

    private void OnPostProcessDom(object? sender, PostProcessDomEventArgs args)
    {
        // A copy, because elements are added and removed on the way.
        var elements = args.Document.QuerySelectorAll("body *").ToList();
        foreach (var element in elements)
            PostProcess(element);
    }

    private void PostProcess(IElement element)
    {
        if (_linksByRemoteImage.TryGetValue(element, out var link))
            element.After(link);

        var isFormField = element.LocalName == "input" && element.GetAttribute("type") != "checkbox";
        if (isFormField)
        {
            ReportRemoved(
                searchText: "<input",
                "Form fields are not allowed on a card, so this one is left out. "
                    + "For a box to tick, start a list item with [ ]."
            );
            element.Remove();
            return;
        }

        var isImage = element.LocalName == "img";
        if (isImage && !element.HasAttribute("src"))
        {
            element.Remove();
            return;
        }

        if (isImage && !element.HasAttribute("alt"))
            element.SetAttribute("alt", "");
        if (element.GetAttribute("tabindex") != "0")
            element.RemoveAttribute("tabindex");

        NormaliseId(element);
    }

    // An author's id is made a slug, so it cannot take the place of one that the page's scripts use.
    private void NormaliseId(IElement element)
    {
        var id = element.GetAttribute("id") ?? element.GetAttribute("name");
        element.RemoveAttribute("name");
        if (id is null || FootnoteLinkPattern().IsMatch("#" + id))
            return;

        var slug = TextNormaliser.Slug(id);
        element.Id = slug;
        anchors.Add(slug);
    }

    private void ReportRemoved(string searchText, string message) =>
        findings.Add(Rule.UnsafeContent, Locate(searchText), message);

    /// <summary>Where the author first typed the text, or else where their HTML starts.</summary>
    private Position Locate(string searchText)
    {
        foreach (var fragment in fragments)
        {
            var offset = fragment.Text.IndexOf(searchText, StringComparison.OrdinalIgnoreCase);
            if (offset < 0)
                continue;

            var start = fragment.Position;
            var inFragment = TextFile.PositionAfter(fragment.Text.AsSpan(0, offset));
            if (inFragment.Line == 1)
                return new Position(start.Line, start.Column + offset);

            return new Position(start.Line + inFragment.Line - 1, inFragment.Column);
        }
        return fragments[0].Position;
    }

    [GeneratedRegex("^#fn(ref)?:[0-9]+$")]
    private static partial Regex FootnoteLinkPattern();
}
