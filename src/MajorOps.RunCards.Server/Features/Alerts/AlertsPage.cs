using MajorOps.RunCards.Findings;
using MajorOps.RunCards.Server.Features.Alerts.Templates;
using MajorOps.RunCards.Text;
using RazorSlices;

namespace MajorOps.RunCards.Server.Features.Alerts;

/// <summary>The watch list, and for a MIM the sources and their recent payloads.</summary>
internal sealed class AlertsPage(PageContext context) : ConsolePage(context, "Alerts")
{
    private const int MaxDescriptionLength = 160;

    public required Listing<StoredAlert> Watched { get; init; }

    /// <summary>This and the rest are empty for a responder.</summary>
    public IReadOnlyList<SourceState> Sources { get; init; } = [];

    public IReadOnlyList<Finding> Errors { get; init; } = [];

    public IReadOnlyList<StoredPayload> Payloads { get; init; } = [];

    public bool MayCommand => Caller!.May(Policies.Command);

    public override string Tab => "Alerts";

    public string Describe(StoredAlert alert)
    {
        var description = Prose.Truncate(alert.Description ?? "", MaxDescriptionLength);
        return Prose.JoinWithDots(alert.Source, $"began {Ago(alert.StartedAt)}", description);
    }

    public string Describe(SourceState source)
    {
        if (source.Problem is not null)
            return source.Problem;
        return source.LastPayloadAt is { } last ? $"Last heard {Ago(last)}" : "Not heard from";
    }

    public override RazorSlice Content() => new Features_Alerts_Templates_Alerts { Model = this };
}
