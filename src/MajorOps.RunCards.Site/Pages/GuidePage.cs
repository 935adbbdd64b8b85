using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Site.Templates;
using RazorSlices;

namespace MajorOps.RunCards.Site.Pages;

/// <summary>The page of a guide, which is Markdown that is not a card.</summary>
internal sealed class GuidePage(SiteView site, Guide guide) : Page(site, guide.Address, guide.Title)
{
    public Guide Guide => guide;

    public override string? EditLink => Site.Settings.EditLink(guide.Path);

    public override RazorSlice Content() => new Templates_Guide { Model = this };
}
