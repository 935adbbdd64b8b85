using MajorOps.RunCards.Server.Features.Fireground.Templates;
using MajorOps.RunCards.Server.Features.Incidents;
using MajorOps.RunCards.Text;
using RazorSlices;

namespace MajorOps.RunCards.Server.Features.Fireground;

/// <summary>Who is on scene, and who holds each role of the command team.</summary>
internal sealed class PeoplePanel(IncidentPage page) : IncidentPanel(page)
{
    public static IReadOnlyList<SelectOption> Roles { get; } =
    [.. Enum.GetValues<ParticipantRole>().Select(role => new SelectOption(role.ToString(), role.InWords()))];

    public static IReadOnlyList<SelectOption> NoOrYes { get; } = [new("false", "No"), new("true", "Yes")];

    public IReadOnlyList<IncidentParticipant> OnScene => Page.Work.OnScene;

    public IReadOnlyList<CommandRole> AssignedRoles =>
        [.. Incident.Command.Roles().Where(role => role.Holder is not null)];

    public bool MayJoin => !IsOver && !OnScene.Any(person => person.UserId == Page.Caller!.Email);

    public ParticipantRole OwnRole => MayCommand ? ParticipantRole.Mim : ParticipantRole.Responder;

    public static string Describe(IncidentParticipant person) =>
        Prose.JoinWithDots(
            person.Role.InWords(),
            person.Vendor,
            person.IsExecutive ? "executive" : null,
            person.IsSilent ? "silent" : null
        );

    public bool MayActFor(IncidentParticipant person) => ParticipantService.MayActFor(Page.Caller!, person.UserId);

    public override RazorSlice Render() => new Features_Fireground_Templates_PeoplePanel { Model = this };
}
