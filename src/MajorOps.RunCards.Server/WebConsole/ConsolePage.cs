using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Server.Access;
using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Cards;
using MajorOps.RunCards.Server.WebConsole.Templates;
using MajorOps.RunCards.Site;
using MajorOps.RunCards.Site.Pages;
using MajorOps.RunCards.Text;
using RazorSlices;

namespace MajorOps.RunCards.Server.WebConsole;

/// <summary>A page that the server renders for one request, in the site's layout.</summary>
internal abstract class ConsolePage(HttpContext http, string title)
    : Page(
        http.RequestServices.GetRequiredService<LiveCatalog>().LastSite,
        http.Request.Path.Value?.TrimStart('/') ?? "",
        title
    )
{
    private static readonly Dictionary<string, string> Outcomes = new()
    {
        ["saved"] = "Saved.",
        ["savedAndReviewed"] = "Saved, and the review is closed.",
        ["unchanged"] = "Nothing had changed, so no new version was made.",
        ["confirmed"] = "Confirmed: the card counts as fresh from today.",
        ["archived"] = "Archived. The card is off the site, and its history is kept.",
        ["restored"] = "Restored, as a new version.",
        ["reviewed"] = "The review is closed.",
        ["retried"] = "The message is queued again.",
        ["replayed"] = "The payload has been read again.",
        ["revoked"] = "The token is revoked.",
    };

    private IFormCollection? _refused;

    public static ThemeFile[] Theme { get; } =
    [
        new("theme/console.css", RunCards.Site.Theme.Css("console", "incidents", "fireground", "kpis")),
        new("theme/console.js", RunCards.Site.Theme.Js("dom", "console", "timers", "drafts", "live", "send", "notes")),
    ];

    public Caller? Caller { get; } = http.Features.Get<Caller>();

    public DateTimeOffset Now { get; } = http.RequestServices.GetRequiredService<TimeProvider>().GetUtcNow();

    /// <summary>What the last form did. The address holds only a key, so a link cannot put words on the page.</summary>
    public string? Outcome => Outcomes.GetValueOrDefault(http.Request.Query["done"].ToString());

    /// <summary>Why the form that was just sent was not taken.</summary>
    public string? Refusal { get; private set; }

    public virtual string Tab => "Cards";

    public override bool IsBuilt => false;

    public override bool HasSearchInBar => Caller?.May(Policies.ReadCards) ?? false;

    public override IEnumerable<ThemeFile> Extras => Theme;

    /// <summary>The event stream that keeps a live page current.</summary>
    public virtual string Stream => "posture/stream";

    public RazorSlice Tabs() => new WebConsole_Templates_Tabs { Model = this };

    public override RazorSlice? Footer() => Caller is null ? null : new WebConsole_Templates_Account { Model = this };

    public string Ago(DateTimeOffset instant) =>
        Now - instant < TimeSpan.FromMinutes(1) ? "just now" : $"{Prose.Span(Now - instant)} ago";

    /// <summary>The time of day, with the date unless that is today.</summary>
    public string When(DateTimeOffset instant) =>
        instant.UtcDateTime.Date == Now.UtcDateTime.Date
            ? Prose.Time(instant)
            : $"{Prose.Date(instant)}, {Prose.Time(instant)}";

    public string IncidentLink(string key) =>
        $"{Root}console/incidents/{key}{(Caller!.May(Policies.ReadCards) ? "" : "/brief")}";

    public string CardLink(string agency, string? runCardId) =>
        LinkTo(runCardId is null ? Addresses.Agency(agency) : Addresses.RunCard(runCardId));

    /// <summary>What was in a field of the refused form, if that is the form whose button says <paramref name="action"/>.</summary>
    public string? Typed(string action, string field) =>
        _refused?.Text("do") == action ? _refused[field].ToString() : null;

    /// <summary>The page again, with the reason on top and the typed text in its place.</summary>
    public IResult Refusing(Problem problem, IFormCollection form)
    {
        (_refused, Refusal) = (
            form,
            problem.Errors is { } errors ? string.Join(' ', errors.Select(error => error.Message)) : problem.Detail
        );
        return Answer(problem.Status);
    }

    public IResult Answer(int status = StatusCodes.Status200OK)
    {
        http.Response.Headers.CacheControl = "no-store";
        return Results.Text(Html.Render(InLayout()), "text/html; charset=utf-8", statusCode: status);
    }

    /// <summary>Ends a form's POST, so that a reload does not send it again.</summary>
    public static IResult GoTo(HttpContext http, string path)
    {
        http.Response.Headers.Location = http.Request.PathBase + path;
        return Results.StatusCode(StatusCodes.Status303SeeOther);
    }
}

internal sealed class MessagePage(HttpContext http, Problem problem) : ConsolePage(http, problem.Title)
{
    public Problem Problem => problem;

    public override RazorSlice Content() => new WebConsole_Templates_Message { Model = this };
}
