using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Integrations.Channels;

/// <summary>Fits a message into three joined SMS segments.</summary>
internal static class SmsText
{
    private const int MaxSegments = 3;
    private const int MaxGsmSeptets = MaxSegments * 153;
    private const int MaxUcs2Units = MaxSegments * 67;
    private const int MinSummaryLength = 60;

    private const string GsmBasic =
        "@£$¥èéùìòÇ\nØø\rÅåΔ_ΦΓΛΩΠΨΣΘΞÆæßÉ !\"#¤%&'()*+,-./0123456789:;<=>?"
        + "¡ABCDEFGHIJKLMNOPQRSTUVWXYZÄÖÑÜ§¿abcdefghijklmnopqrstuvwxyzäöñüà";

    // Each of these takes two septets.
    private const string GsmExtended = "^{}\\[~]|€";

    /// <summary>The lead, a summary of one line, and the link. Only the summary is ever cut.</summary>
    public static string Compose(Message message)
    {
        var lead = SimplifyPunctuation(message.Lead) + "\n";
        var summary = SimplifyPunctuation(TextNormaliser.OneLine(ChooseSummary(message)));
        var link = message.Link is null ? "" : "\n" + message.Link;

        var summaryLength = Math.Min(summary.Length, MaxGsmSeptets);
        while (summaryLength > MinSummaryLength && !Fits(Join(summaryLength)))
            summaryLength--;
        return Join(summaryLength);

        string Join(int length) => lead + Prose.Truncate(summary, length, "...") + link;
    }

    private static string ChooseSummary(Message message)
    {
        if (message.Line is null)
            return message.Title;
        return message.Text ?? message.Title;
    }

    private static bool Fits(string text)
    {
        var isGsm = text.All(c => GsmBasic.Contains(c) || GsmExtended.Contains(c));
        if (!isGsm)
            return text.Length <= MaxUcs2Units;

        var septets = text.Length + text.Count(GsmExtended.Contains);
        return septets <= MaxGsmSeptets;
    }

    // One curly quote or long dash would cut each segment from 160 characters to 70.
    private static string SimplifyPunctuation(string text) => string.Concat(text.Select(Simplify));

    private static string Simplify(char character) =>
        character switch
        {
            '‘' or '’' or '‚' or '`' => "'",
            '“' or '”' or '„' => "\"",
            '‐' or '‑' or '–' or '—' or '−' or '·' => "-",
            '…' => "...",
            '\u00A0' or '\u202F' => " ",
            _ => character.ToString(),
        };
}
