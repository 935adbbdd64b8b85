using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Integrations.Sources.Scripts;

/// <summary>A FireHydrant <c>transpose(input)</c> script.</summary>
internal sealed class TransposerSource(FileFields fields, RuleFiles files)
    : RuleSource(
        fields,
        JobKind.Transposer,
        files.Read("file", fields["file"], code =>
            Sandbox.Check(code)
            ?? (code.Contains("transpose", StringComparison.Ordinal) ? null : "It has no function named 'transpose'.")
        )
    )
{
    protected override IEnumerable<Alert> AlertsOf(Loose result) =>
        (
            result.Exists
                ? result.Items
                : throw new PayloadException("transpose() returned nothing. To pass a payload over, return [].")
        ).Select(it =>
        {
            var summary = it["summary"].Text
                ?? throw new PayloadException("transpose() must return an object with a 'summary'.");
            var severity =
                it["level"].Text is not { } level ? Or(null, AlertSeverity.Low)
                : level is [>= '0' and <= '3' and var digit] ? (AlertSeverity)(digit - '0')
                : it["level"].Severity
                    ?? throw new PayloadException($"'level' cannot be {Prose.Quote(level)}. Give 0 to 3.");
            return new Alert(
                it["idempotency_key"].Text ?? summary,
                it["status"].Text == "1" ? AlertStatus.Resolved : it["status"].Status,
                severity,
                summary
            )
            {
                Description = it["body"].Text,
                Labels = Loose.Join(it["annotations"].Labels(), it["tags"].Labels()),
                Links = Loose.Links(it["links"], it["images"]),
            };
        });
}
