namespace MajorOps.RunCards.Server.Platform.Pages;

/// <summary>
/// What a page says of the form that led to it. The address holds only a key, as <c>?done=saved</c>, so that a link
/// cannot put words on the page.
/// </summary>
internal static class FormOutcomes
{
    private static readonly Dictionary<string, string> Notices = new()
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

    public static string? Find(string key) => Notices.GetValueOrDefault(key);
}
