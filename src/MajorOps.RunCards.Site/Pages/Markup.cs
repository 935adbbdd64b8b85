using MajorOps.RunCards.Cards;
using MajorOps.RunCards.Readiness;
using MajorOps.RunCards.Text;
using Microsoft.AspNetCore.Html;

namespace MajorOps.RunCards.Site.Pages;

/// <summary>Pieces too small for a template of their own. Each escapes what it is given.</summary>
internal static class Markup
{
    private static readonly HtmlString[] Chips =
    [
        .. Enum.GetValues<AlarmLevel>()
            .Select(level => new HtmlString($"<span class=\"level\" data-level=\"{(int)level}\">{level.Label}</span>")),
    ];

    /// <summary>A level in words, with a shape and a colour that repeat it.</summary>
    public static HtmlString Chip(AlarmLevel level) => Chips[(int)level];

    /// <summary>A readiness score with its band in words, so that colour is not the only sign.</summary>
    public static HtmlString Score(int? score, Band band) =>
        new($"<span class=\"score\" data-band=\"{band}\">{(score is null ? "" : $"<b>{score}</b> ")}{band}</span>");

    public static HtmlString Phone(string phone) => Link(PhoneNumber.DialLink(phone), phone, "phone");

    public static HtmlString Email(string email) => Link(Contact.MailLink(email), email, "way");

    public static HtmlString OnCall(string rotation) =>
        Urls.IsWeb(rotation) ? Link(rotation, "On-call schedule", "way") : Link(null, $"Rotation: {rotation}", "way");

    /// <summary>A web address, shown without its scheme. Anything else stays text.</summary>
    public static HtmlString Web(string url) =>
        Urls.IsWeb(url)
            ? Link(url, url[(url.IndexOf("://", StringComparison.Ordinal) + 3)..], "way shown")
            : Link(null, url, "way");

    /// <summary>The quickest way to reach a contact.</summary>
    public static HtmlString BestWay(Contact contact) =>
        contact.Phone is { } phone ? Phone(phone)
        : contact.OnCall is { } rotation ? OnCall(rotation)
        : contact.Email is { } email ? Email(email)
        : HtmlString.Empty;

    /// <summary>A date, to which the page's script adds its age by the reader's clock.</summary>
    public static HtmlString Day(DateTimeOffset instant) =>
        new($"<time data-ago datetime=\"{Prose.Iso(instant)}\">{Prose.Date(instant)}</time>");

    /// <summary>The fragment that opens an agency's card for one of its systems.</summary>
    public static string SystemFragment(SystemClass system) => "#system=" + Uri.EscapeDataString(system.Name);

    public static HtmlString Link(string? href, string text, string style) =>
        new(
            href is null
                ? $"<span class=\"{style}\">{Html.Escape(text)}</span>"
                : $"<a class=\"{style}\" href=\"{Html.Escape(href)}\">{Html.Escape(text)}</a>"
        );
}
