using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Site.Templates;
using RazorSlices;

namespace MajorOps.RunCards.Site.Pages;

/// <summary>The first page: a search box, then every agency and guide.</summary>
internal sealed class HomePage(SiteView site) : Page(site, Addresses.Home, site.Settings.SiteName)
{
    // More panels than this are slow to load on a phone, and nobody reads through them.
    private const int MaxAgencyPanels = 60;
    private const int NamesPerBlock = 60;

    public override bool HasSearchInBar => false;

    public override RazorSlice Content() => new Templates_Home { Model = this };

    /// <summary>The page without its search box, which the MkDocs export also shows.</summary>
    public RazorSlice AgencyDirectory() => new Templates_AgencyDirectory { Model = this };

    public RazorSlice AgencyList() =>
        Site.AgenciesByName.Count <= MaxAgencyPanels
            ? new Templates_AgencyPanels { Model = this }
            : new Templates_AgencyNames { Model = this };

    /// <summary>The browser lays out only the blocks that are on the screen.</summary>
    public IEnumerable<Agency[]> ListAgenciesInBlocks() => Site.AgenciesByName.Chunk(NamesPerBlock);
}
