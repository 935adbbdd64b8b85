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

    /// <summary>The relative path from this page to the site's root.</summary>
    public string Root { get; } = Addresses.Root(address);

    public virtual string? EditLink => null;

    /// <summary>Whether the page is part of a build, with its time and offline copy. Console pages are not.</summary>
    public virtual bool IsStaticPage => true;

    public virtual bool HasSearchInBar => true;

    /// <summary>Styles and scripts beyond the site's own.</summary>
    public virtual IEnumerable<ThemeFile> ExtraThemeFiles => [];

    public string LinkTo(string target) => Addresses.Relative(address, target);

    /// <summary>What goes inside the layout. A slice renders once, so each call makes a new one.</summary>
    public abstract RazorSlice Content();

    /// <summary>The footer of a page that is not part of a build.</summary>
    public virtual RazorSlice? Footer() => null;

    public RazorSlice RenderInLayout() => new Templates_Layout { Model = this };
}
