using MajorOps.RunCards.Exposure;
using MajorOps.RunCards.Server.Features.Incidents;
using MajorOps.RunCards.Server.Features.Paging;

namespace MajorOps.RunCards.Server.Features.Posture;

/// <summary>What the people on an incident give for a line's E and V.</summary>
internal sealed record RosterCounts(int Escalation, int Vendors);

/// <summary>Works out the line that an incident's record suggests, and lays a MIM's own fields over it.</summary>
internal sealed class PostureDrafter(
    ParticipantStore participants,
    PageStore pages,
    PublishedLineStore lines,
    ProposalStore proposals,
    ITransaction transaction
)
{
    private const int LeadershipNotInvolved = 0;
    private const int LeadershipAware = 1;
    private const int LeadershipRequired = 2;
    private const int ExecutiveInvolved = 3;

    /// <summary>
    /// E, T and V come from the record, and fall with it. C, R, and an E or V that the MIM raised above the record,
    /// are as last published.
    /// </summary>
    public async Task<ExposureLine> Draft(Incident incident)
    {
        var roster = await CountRoster(incident);
        var teams = await pages.CountTeamsAtWork(incident.Id);
        var last = await lines.FindNewest(incident.Id);
        if (last is null)
            return ExposureLine.NotAssessed with
            {
                Escalation = roster.Escalation,
                Teams = teams,
                Vendors = roster.Vendors,
            };

        var line = ExposureLine.Parse(last.Line);
        var proposal = await proposals.Find(incident.Id, last.PostureId);
        var raisedEscalation = line.Escalation > proposal!.RosterEscalation ? line.Escalation : 0;
        var raisedVendors = line.Vendors > proposal.RosterVendors ? line.Vendors : 0;
        return line with
        {
            Escalation = Math.Max(roster.Escalation, raisedEscalation),
            Teams = teams,
            Vendors = Math.Max(roster.Vendors, raisedVendors),
        };
    }

    /// <summary>The line that a proposal means.</summary>
    public async Task<ExposureLine> Compose(Incident incident, NewProposal input)
    {
        Check(input);
        if (input.Line is not null)
            return ExposureLine.Parse(input.Line);

        var draft = await Draft(incident);
        return new ExposureLine(
            input.Escalation ?? draft.Escalation,
            input.Teams ?? draft.Teams,
            input.Vendors ?? draft.Vendors,
            input.Confidence ?? draft.Confidence,
            input.RecoveryPath ?? draft.RecoveryPath
        );
    }

    public async Task<RosterCounts> CountRoster(Incident incident)
    {
        var onScene = await participants.ListOnScene(incident.Id);
        var vendorsOnScene = onScene.Select(person => person.Vendor).OfType<string>();
        var vendors = incident.Vendors.Concat(vendorsOnScene).DistinctBy(NameKey.For).Count();
        return new RosterCounts(FindEscalation(incident, onScene), vendors);
    }

    private static int FindEscalation(Incident incident, List<IncidentParticipant> onScene)
    {
        if (onScene.Exists(person => person.IsExecutive))
            return ExecutiveInvolved;

        if (onScene.Exists(person => person.RapidEscalationFlag))
            return LeadershipRequired;

        return incident.Command.Leader is null ? LeadershipNotInvolved : LeadershipAware;
    }

    private static void CheckRange(ValidationErrors errors, string field, int? value, int max)
    {
        if (value < 0 || value > max)
            errors.Add(field, $"'{field}' must be from 0 to {max}.");
    }

    private void Check(NewProposal input)
    {
        var errors = new ValidationErrors(transaction.Now);
        var hasSingleFields = input != new NewProposal(input.Line, input.Context);
        if (input.Line is not null && hasSingleFields)
            errors.Add("line", "Give 'line' or single fields, not both.");

        CheckRange(errors, "escalation", input.Escalation, ExposureLine.MaxEscalation);
        CheckRange(errors, "teams", input.Teams, ExposureLine.MaxCount);
        CheckRange(errors, "vendors", input.Vendors, ExposureLine.MaxCount);
        errors.ThrowIfAny();
    }
}
