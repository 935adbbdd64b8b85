using MajorOps.RunCards.Site.Pages;

namespace MajorOps.RunCards.Server.Platform.Pages;

/// <summary>The site as last loaded, which gives a page its layout without the database.</summary>
internal interface ICurrentSite
{
    SiteView Site { get; }
}

/// <summary>What every console page is made with. An endpoint takes it as <c>[AsParameters]</c>.</summary>
internal sealed class PageContext(HttpContext http, ICurrentSite currentSite, TimeProvider clock)
{
    public HttpContext Http => http;

    public ICurrentSite CurrentSite => currentSite;

    public TimeProvider Clock => clock;

    public HttpRequest Request => http.Request;

    /// <summary>Null when nobody is signed in.</summary>
    public Caller? Caller => http.FindCaller();
}
