using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Site.Templates;
using RazorSlices;

namespace MajorOps.RunCards.Site.Pages;

/// <summary>One page of the site.</summary>
internal abstract class Page(SiteView site, string address, string title)
{
    public SiteView Site => site;

    public string Address => address;

    public string Title => title;

    public string Root { get; } = Addresses.Root(address);

    public virtual string? EditLink => null;

    /// <summary>Whether the page is part of a build, with its time and its offline copy. Console pages are not.</summary>
    public virtual bool IsBuilt => true;

    public virtual bool HasSearchInBar => true;

    /// <summary>Styles and scripts beyond the site's own.</summary>
    public virtual IEnumerable<ThemeFile> Extras => [];

    public string LinkTo(string target) => Addresses.Relative(address, target);

    /// <summary>What goes inside the layout. A slice renders once, so each call makes a new one.</summary>
    public abstract RazorSlice Content();

    /// <summary>For a page that is not part of a build.</summary>
    public virtual RazorSlice? Footer() => null;

    public RazorSlice InLayout() => new Templates_Layout { Model = this };
}

internal sealed class HomePage(SiteView site) : Page(site, Addresses.Home, site.Settings.SiteName)
{
    public override bool HasSearchInBar => false;

    public override RazorSlice Content() => new Templates_Home { Model = this };

    public RazorSlice Browser() => new Templates_Browser { Model = this };
}

internal sealed class GuidePage(SiteView site, Guide guide) : Page(site, guide.Address, guide.Title)
{
    public Guide Guide => guide;

    public override string? EditLink => Site.Settings.EditLink(guide.Path);

    public override RazorSlice Content() => new Templates_Guide { Model = this };
}
