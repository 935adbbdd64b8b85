using System.Globalization;
using MajorOps.RunCards.Exposure;
using MajorOps.RunCards.Server.Features.Fireground.Templates;
using MajorOps.RunCards.Server.Features.Posture;
using RazorSlices;

namespace MajorOps.RunCards.Server.Features.Fireground;

/// <summary>The proposal that can be objected to, and the form for the next one.</summary>
internal sealed class PosturePanel(IncidentPage page) : IncidentPanel(page)
{
    public Proposal? OpenProposal => Page.Reports.OpenProposal;

    public LineFields ProposalFields => new(Page, "propose", Page.Reports.DraftLine);

    public bool WasObjectionRefused => Page.Typed("object", "c") is not null;

    public static string DescribeState(Proposal proposal) =>
        proposal.State == ProposalState.Pending ? $"Waiting: {proposal.Line}" : "Open to objection";

    public static string FormatClosingTime(Proposal proposal) =>
        proposal.ObjectionsCloseAt.UtcDateTime.ToString("HH:mm:ss", CultureInfo.InvariantCulture);

    public int SecondsLeft(Proposal proposal) =>
        (int)Math.Ceiling((proposal.ObjectionsCloseAt - Page.Now).TotalSeconds);

    public LineFields ObjectionFields(Proposal proposal) => new(Page, "object", ExposureLine.Parse(proposal.Line));

    public override RazorSlice Render() => new Features_Fireground_Templates_PosturePanel { Model = this };
}
