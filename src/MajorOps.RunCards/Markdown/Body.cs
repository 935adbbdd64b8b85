using MajorOps.RunCards.Findings;

namespace MajorOps.RunCards.Markdown;

/// <summary>A link to a heading, which can be checked only once its page has been read.</summary>
internal sealed record AnchorLink(string Address, string Anchor, Position Position);

/// <summary>A Markdown body, ready for a page.</summary>
/// <param name="Source">The Markdown as written.</param>
/// <param name="Html">Safe to write as it is. Its links are relative to the page's address.</param>
/// <param name="Title">A leading first-level heading that the page's own title replaces.</param>
/// <param name="Anchors">The ids in the HTML.</param>
/// <param name="AnchorLinks">Its links to headings.</param>
internal sealed record Body(
    string Source,
    string Html,
    string? Title,
    IReadOnlySet<string> Anchors,
    IReadOnlyList<AnchorLink> AnchorLinks
)
{
    public static Body Empty { get; } =
        new(Source: "", Html: "", Title: null, Anchors: new HashSet<string>(), AnchorLinks: []);
}
