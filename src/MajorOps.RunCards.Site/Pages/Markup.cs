using System.Text;
using MajorOps.RunCards.Cards;
using MajorOps.RunCards.Readiness;
using MajorOps.RunCards.Text;
using Microsoft.AspNetCore.Html;

namespace MajorOps.RunCards.Site.Pages;

/// <summary>An attribute of an element. A null value is written as an empty one.</summary>
internal readonly record struct HtmlAttribute(string Name, string? Value);

/// <summary>Pieces of HTML too small for a template of their own. Each escapes what it is given.</summary>
internal static class Markup
{
    private const string SchemeSeparator = "://";

    private static readonly HtmlString[] ChipsByLevel = [.. Enum.GetValues<AlarmLevel>().Select(CreateChip)];

    /// <summary>A level in words, with a shape and a colour that repeat it.</summary>
    public static HtmlString LevelBadge(AlarmLevel level) => ChipsByLevel[(int)level];

    /// <summary>A readiness score with its band in words, so that colour is not the only sign.</summary>
    public static HtmlString Score(int? score, Band band)
    {
        var number = score is null ? "" : $"<b>{score}</b> ";
        return new HtmlString($"<span class=\"score\" data-band=\"{band}\">{number}{band}</span>");
    }

    public static HtmlString Phone(string? phone) =>
        phone is null ? HtmlString.Empty : Link(PhoneNumber.ToDialLink(phone), phone, "phone");

    public static HtmlString Email(string? email) =>
        email is null ? HtmlString.Empty : Link(Contact.MailLink(email), email, "way");

    public static HtmlString OnCall(string? rotation)
    {
        if (rotation is null)
            return HtmlString.Empty;
        if (Urls.IsWeb(rotation))
            return Link(rotation, "On-call schedule", "way");
        return Link(href: null, $"Rotation: {rotation}", "way");
    }

    /// <summary>A web address, shown without its scheme. Anything else stays text.</summary>
    public static HtmlString WebLink(string? url)
    {
        if (url is null)
            return HtmlString.Empty;
        if (!Urls.IsWeb(url))
            return Link(href: null, url, "way");

        var hostStart = url.IndexOf(SchemeSeparator, StringComparison.Ordinal) + SchemeSeparator.Length;
        return Link(url, url[hostStart..], "way shown");
    }

    /// <summary>The quickest way to reach a contact.</summary>
    public static HtmlString BestContactLink(Contact contact)
    {
        if (contact.Phone is not null)
            return Phone(contact.Phone);
        if (contact.OnCall is not null)
            return OnCall(contact.OnCall);
        return Email(contact.Email);
    }

    /// <summary>A line with the role of an agency's first contact, and the quickest way to reach it.</summary>
    public static HtmlString FirstContact(AgencyCard agency)
    {
        var contact = agency.Contacts[0];
        var role = $"<span class=\"quiet\">{Html.Escape(contact.Role)}</span>";
        return new HtmlString($"<div class=\"ways line\">{role}{BestContactLink(contact)}</div>");
    }

    /// <summary>A date, to which the page's script adds its age by the reader's clock.</summary>
    public static HtmlString Day(DateTimeOffset instant) => CreateTimeElement(instant, Prose.Date(instant));

    /// <summary>A date and time, to which the page's script adds its age by the reader's clock.</summary>
    public static HtmlString TimeWithAge(DateTimeOffset instant) =>
        CreateTimeElement(instant, Prose.DateAndTime(instant));

    /// <summary>The fragment that opens an agency's card for one of its systems.</summary>
    public static string SystemFragment(SystemClass system) => "#system=" + Uri.EscapeDataString(system.Name);

    /// <summary>A system's name, as a link from its agency's own page.</summary>
    public static HtmlString SystemLink(SystemClass system)
    {
        var href = Html.Escape(SystemFragment(system));
        return new HtmlString($"<a href=\"{href}\"><b>{Html.Escape(system.Name)}</b></a>");
    }

    /// <summary>What the page's script needs to raise a system's level while a window is open.</summary>
    public static HtmlString SystemAttributes(SystemClass system, AlarmLevel baseLevel) =>
        Attributes(new HtmlAttribute("data-system", system.Name), new HtmlAttribute("data-base", $"{(int)baseLevel}"));

    /// <summary>A link, or plain text in the same style when there is no address.</summary>
    public static HtmlString Link(string? href, string text, string style)
    {
        var label = Html.Escape(text);
        if (href is null)
            return new HtmlString($"<span class=\"{style}\">{label}</span>");

        return new HtmlString($"<a class=\"{style}\" href=\"{Html.Escape(href)}\">{label}</a>");
    }

    /// <summary>Attributes for a start tag, with a space between them.</summary>
    public static HtmlString Attributes(params ReadOnlySpan<HtmlAttribute> attributes)
    {
        var html = new StringBuilder();
        foreach (var attribute in attributes)
        {
            if (html.Length > 0)
                html.Append(' ');

            var value = Html.Escape(attribute.Value ?? "");
            html.Append(attribute.Name).Append("=\"").Append(value).Append('"');
        }
        return new HtmlString(html.ToString());
    }

    private static HtmlString CreateChip(AlarmLevel level) =>
        new($"<span class=\"level\" data-level=\"{(int)level}\">{level.Label}</span>");

    private static HtmlString CreateTimeElement(DateTimeOffset instant, string text) =>
        new($"<time data-ago datetime=\"{Prose.Iso(instant)}\">{text}</time>");
}
