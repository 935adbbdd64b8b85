using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Site.Templates;
using RazorSlices;

namespace MajorOps.RunCards.Site.Pages;

/// <summary>The first page: a search box, then every agency and guide.</summary>
internal sealed class HomePage(SiteView site) : Page(site, Addresses.Home, site.Settings.SiteName)
{
    public override bool HasSearchInBar => false;

    public override RazorSlice Content() => new Templates_Home { Model = this };

    /// <summary>The page without its search box, which the MkDocs export also shows.</summary>
    public RazorSlice AgencyDirectory() => new Templates_AgencyDirectory { Model = this };
}
