using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Server.Platform.Pages.Templates;
using MajorOps.RunCards.Site;
using MajorOps.RunCards.Site.Pages;
using MajorOps.RunCards.Text;
using RazorSlices;

namespace MajorOps.RunCards.Server.Platform.Pages;

/// <summary>A page that the server renders for one request, in the site's layout.</summary>
internal abstract class ConsolePage(PageContext context, string title)
    : Page(context.CurrentSite.Site, context.Request.Path.Value?.TrimStart('/') ?? "", title)
{
    private IFormCollection? _refusedForm;

    public Caller? Caller { get; } = context.Caller;

    public DateTimeOffset Now { get; } = context.Clock.GetUtcNow();

    /// <summary>What the last form did.</summary>
    public string? Outcome => FormOutcomes.Find(context.Request.Query["done"].ToString());

    /// <summary>Why the form that was just sent was not taken.</summary>
    public string? Refusal { get; private set; }

    /// <summary>Where the site shows what was just saved, if it does.</summary>
    public virtual string? SiteLink => null;

    /// <summary>The name of the tab that the page belongs to.</summary>
    public virtual string Tab => "Cards";

    /// <summary>The event stream that keeps a live page current, under <c>/api/v1/</c>.</summary>
    public virtual string StreamPath => "posture/stream";

    public override bool IsStaticPage => false;

    public override bool HasSearchInBar => Caller?.May(Policies.ReadCards) ?? false;

    public override IEnumerable<ThemeFile> ExtraThemeFiles => ConsoleTheme.Files;

    public RazorSlice Tabs() => new Platform_Pages_Templates_Tabs { Model = this };

    /// <summary>The notice that a live page shows when its stream is lost.</summary>
    public RazorSlice Connection() => new Platform_Pages_Templates_Connection { Model = this };

    public override RazorSlice? Footer() =>
        Caller is null ? null : new Platform_Pages_Templates_Account { Model = this };

    public string Ago(DateTimeOffset instant)
    {
        var age = Now - instant;
        return age < TimeSpan.FromMinutes(1) ? "just now" : $"{Prose.RoughDuration(age)} ago";
    }

    /// <summary>The time of day, with the date unless that is today.</summary>
    public string When(DateTimeOffset instant)
    {
        var isToday = instant.UtcDateTime.Date == Now.UtcDateTime.Date;
        return isToday ? Prose.Time(instant) : $"{Prose.Date(instant)}, {Prose.Time(instant)}";
    }

    /// <summary>The fireground, or for a leader the brief.</summary>
    public string IncidentLink(string key)
    {
        var fireground = $"{Root}console/incidents/{key}";
        return Caller!.MaySee(Visibility.Internal) ? fireground : $"{fireground}/brief";
    }

    public string CardLink(string agency, string? runCardId) =>
        LinkTo(runCardId is null ? Addresses.Agency(agency) : Addresses.RunCard(runCardId));

    /// <summary>
    /// What was in a field of the refused form, if that is the form whose button says <paramref name="action"/>.
    /// </summary>
    public string? Typed(string action, string field) =>
        _refusedForm?.Text("do") == action ? _refusedForm[field].ToString() : null;

    public IResult ToResult(int status = StatusCodes.Status200OK)
    {
        context.Http.Response.Headers.CacheControl = "no-store";
        return Results.Text(Html.Render(RenderInLayout()), "text/html; charset=utf-8", statusCode: status);
    }

    /// <summary>The page again, with the reason on top and the typed text in its place.</summary>
    public IResult ToRefusal(Problem problem, IFormCollection form)
    {
        var messages = problem.Errors?.Select(error => error.Message) ?? [problem.Detail];
        Refusal = string.Join(' ', messages);
        _refusedForm = form;
        return ToResult(problem.Status);
    }
}
