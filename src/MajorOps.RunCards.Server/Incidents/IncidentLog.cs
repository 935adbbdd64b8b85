using System.Text.Json;
using System.Text.Json.Nodes;
using MajorOps.RunCards.Lifecycles;
using MajorOps.RunCards.Server.Fireground;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Server.Incidents;

internal sealed record LogEntry(TimelineEventType Type, string Title, string? Description = null);

/// <summary>Says what a change did, for the timeline. Fields are compared as JSON, so that a new one is logged without being named here.</summary>
internal static class IncidentLog
{
    public static IEnumerable<LogEntry> Between(Incident? before, Incident after, string? reason)
    {
        if (before is null)
            yield return new(
                TimelineEventType.Alert,
                $"{(after.ResolvedAt is null ? "Declared" : "Recorded")} as {after.Severity}",
                after.Title
            );
        else if (after.Status != before.Status)
            yield return new(
                TimelineEventType.Action,
                before.ResolvedAt is not null ? $"Reopened as {after.Status}"
                    : after.ResolvedAt is not null ? "Resolved"
                    : $"Status: {after.Status}",
                $"Was {before.Status}"
            );
        if (before is not null && after.Phase != before.Phase)
            yield return new(
                TimelineEventType.Phase,
                $"{(after.Phase < before.Phase ? "Back to phase" : "Phase")} {(int)after.Phase}: {after.Phase}",
                reason
            );
        foreach (
            var (was, now) in (before?.Command ?? new())
                .Roles()
                .Zip(after.Command.Roles())
                .Where(pair => pair.First != pair.Second)
        )
            yield return new(
                TimelineEventType.Command,
                $"{now.Role}: {now.Holder ?? "nobody"}",
                was.Holder is null ? null : $"Was {was.Holder}"
            );

        // Becoming resolved has its own entry, and ends any promise of an update.
        string[] told =
        [
            "status",
            "phase",
            "phaseEnteredAt",
            "command",
            .. after.Status != before?.Status ? ["resolvedAt"] : Array.Empty<string>(),
            .. after.ResolvedAt is null ? Array.Empty<string>() : ["nextUpdateEta"],
        ];
        if (before is not null && Edits(before, after, told) is { } edits)
            yield return new(TimelineEventType.Action, "Details changed", edits);
    }

    /// <summary>Marks that a phase or status set go without saying. Those that were set by hand, moved or cleared do not.</summary>
    public static IEnumerable<LogEntry> Between(Marks before, Marks after) =>
        from old in before.All()
        where old.Mark is not (Mark.Detected or Mark.Resolved)
        let now = after.All().Find(time => time.Mark == old.Mark)
        where now?.At != old.At && (old.At is not null || now?.SetBy is not null)
        select new LogEntry(
            TimelineEventType.Action,
            $"Mark {old.Name}: {(now?.At is { } at ? Prose.DateAndTime(at) : "cleared")}",
            old.At is { } was ? $"Was {Prose.Iso(was)}" : null
        );

    /// <summary>One line for each field that differs, with its old value; null when none does.</summary>
    public static string? Edits<T>(T before, T after, params string[] except)
    {
        var old = Fields(JsonSerializer.SerializeToNode(before, JsonFormat.Compact)!.AsObject()).ToDictionary();
        var lines = Fields(JsonSerializer.SerializeToNode(after, JsonFormat.Compact)!.AsObject())
            .Where(field =>
                !except.Contains(field.Name.Split('.')[0]) && field.Text != old.GetValueOrDefault(field.Name)
            )
            .Select(field =>
                $"{InWords(field.Name)}: {field.Text ?? "cleared"}{(old.GetValueOrDefault(field.Name) is { } was ? $" (was {was})" : "")}"
            );
        return string.Join('\n', lines) is { Length: > 0 } text ? text : null;
    }

    private static string InWords(string field) =>
        JsonNamingPolicy.KebabCaseLower.ConvertName(field.Split('.')[^1]).Replace('-', ' ') is var words
            ? char.ToUpperInvariant(words[0]) + words[1..]
            : "";

    private static IEnumerable<(string Name, string? Text)> Fields(JsonObject record) =>
        record.SelectMany(field =>
            field.Value switch
            {
                JsonObject group => Fields(group).Select(inner => ($"{field.Key}.{inner.Name}", inner.Text)),
                JsonArray list => [(field.Key, list.Count == 0 ? null : string.Join(", ", list))],
                JsonValue number when field.Key == "phase" => [(field.Key, ((Phase)(int)number).ToString())],
                var value => [(field.Key, value?.ToString())],
            }
        );
}
