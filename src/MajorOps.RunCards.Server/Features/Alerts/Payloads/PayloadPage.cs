using System.Text.Json;
using MajorOps.RunCards.Integrations.Sources;
using MajorOps.RunCards.Server.Features.Alerts.Templates;
using MajorOps.RunCards.Text;
using RazorSlices;

namespace MajorOps.RunCards.Server.Features.Alerts;

/// <summary>A payload as it came, and what its source's rule or another makes of it.</summary>
internal sealed class PayloadPage(
    PageContext context,
    StoredPayload payload,
    string? rule,
    IReadOnlyList<PayloadReading> previews
) : ConsolePage(context, $"Payload {payload.Number}")
{
    public const int MaxAlertsShown = 20;

    public StoredPayload Stored => payload;

    /// <summary>The source's mapping or script, or what was typed in its place. Null for a built-in sender.</summary>
    public string? Rule => rule;

    /// <summary>This payload, and then its source's other recent ones.</summary>
    public IReadOnlyList<PayloadReading> Previews => previews;

    public string Result => payload.Error ?? payload.Summary ?? "It is waiting for its turn.";

    public override string Tab => "Alerts";

    public static string Describe(Alert alert)
    {
        var labels = alert.Labels.Select(label => $"{label.Key}={label.Value}");
        return Prose.JoinWithDots([$"Key {alert.Key}", alert.Description, .. labels]);
    }

    /// <summary>Indented if it is JSON, and otherwise as it came.</summary>
    public string FormatBody()
    {
        try
        {
            return JsonSerializer.Serialize(Payload.ParseJson(payload.Body), JsonFormat.Indented);
        }
        catch (Exception e) when (e is PayloadException or InvalidOperationException or JsonException)
        {
            return payload.Body;
        }
    }

    public string FormatHeadersAndQuery()
    {
        var lines = payload.Headers.Concat(payload.Query).Select(field => $"{field.Key}: {field.Value}");
        return string.Join('\n', lines);
    }

    public override RazorSlice Content() => new Features_Alerts_Templates_Payload { Model = this };
}
