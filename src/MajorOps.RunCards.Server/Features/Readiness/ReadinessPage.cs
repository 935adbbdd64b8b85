using MajorOps.RunCards.Readiness;
using MajorOps.RunCards.Server.Features.Readiness.Templates;
using MajorOps.RunCards.Site.Templates;
using MajorOps.RunCards.Text;
using RazorSlices;

namespace MajorOps.RunCards.Server.Features.Readiness;

/// <summary>Every agency's score, trend and next steps.</summary>
internal sealed class ReadinessPage(PageContext context, Listing<AgencyReadiness> agencies)
    : ConsolePage(context, "Readiness")
{
    /// <summary>Those with no score yet come last.</summary>
    public IEnumerable<AgencyReadiness> LowestFirst => agencies.Items.OrderBy(agency => agency.Score ?? int.MaxValue);

    public string? NextCursor => agencies.NextCursor;

    public override string Tab => "Readiness";

    public static RazorSlice Signals(IReadOnlyList<Signal> signals) => new Templates_Signals { Model = signals };

    public string Subtitle()
    {
        var computedAt = agencies.Items.Max(agency => agency.ComputedAt);
        if (computedAt is null)
            return "Nothing has been scored yet.";

        return $"Lowest first. Scored {Prose.DateAndTime(computedAt.Value)}.";
    }

    /// <summary>Null for a caller who may not open cards.</summary>
    public string? AgencyLink(AgencyReadiness agency) =>
        Caller!.May(Policies.ReadCards) ? CardLink(agency.Agency, runCardId: null) : null;

    public override RazorSlice Content() => new Features_Readiness_Templates_Readiness { Model = this };
}
