using System.Text.RegularExpressions;

namespace MajorOps.RunCards.Integrations.Sources.Senders;

/// <summary>A Datadog webhook. Its payload is the user's to define, so fields are read by the names of Datadog's variables.</summary>
internal sealed class Datadog(FileFields fields) : Sender(fields)
{
    protected override News Interpret(Loose body)
    {
        var full = body["title", "event_title"].Text ?? body.Need("title", "Datadog");

        // The default payload has the transition and the priority only in its title, as in "[P1] [Triggered on {host:a}] Disk".
        var tags = Regex.Match(
            full,
            @"^(?:\[(P\d|(?:Re-?)?(?:Triggered|Recovered|Warn|No data|notify)[^\]]*)\]\s*)*",
            RegexOptions.IgnoreCase,
            TimeSpan.FromSeconds(1)
        );
        var (title, words) = (
            full[tags.Length..],
            tags.Groups[1].Captures.Select(tag => tag.Value.Split(" on ", 2)).ToList()
        );
        var transition = body["alert_transition", "transition"].Text
            ?? words.LastOrDefault(word => word[0] is not ['P', _])?[0]
            ?? "";
        var status =
            transition.Contains("Recovered", StringComparison.OrdinalIgnoreCase) || body["alert_type"].Text == "success"
                ? AlertStatus.Resolved
                : AlertStatus.Open;
        var priority = body["alert_priority", "priority"].Text is ['P', _] given
            ? given
            : words.Select(word => word[0]).FirstOrDefault(word => word is ['P', _]);
        var monitor = body["alert_id"].Text ?? title;
        var severity = transition.Contains("Warn", StringComparison.OrdinalIgnoreCase)
            ? AlertSeverity.Medium
            : Or(Loose.SeverityOf(priority), AlertSeverity.High);
        return News.Of(
            new Alert(
                body["alert_cycle_key", "aggreg_key"].Text
                    ?? $"{monitor} {body["alert_scope"].Text ?? words.LastOrDefault(word => word.Length > 1)?[1]}".Trim(),
                status,
                severity,
                title
            )
            {
                Description = body["text_only_msg", "body", "event_msg"].Text,
                Labels = Loose.Join(body["tags"].Labels(), Loose.LabelsOf(("host", body["hostname"].Text))),
                Links = Loose.Links(body["link"]),
                StartedAt = status == AlertStatus.Open ? body["date", "last_updated"].Time : null,
                EndedAt = status == AlertStatus.Open ? null : body["last_updated", "date"].Time,
                Group = monitor,
            }
        );
    }
}
