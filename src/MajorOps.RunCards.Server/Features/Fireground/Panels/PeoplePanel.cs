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

    /// <summary>Nobody is chosen at first, so that a stray tap hands command to nobody.</summary>
    public IEnumerable<SelectOption> NewMims =>
        Page
            .Work.Commanders.Where(user => user.Name != Incident.Command.Mim)
            .Select(user => new SelectOption(
                user.Email,
                user.Email == Page.Caller!.Email ? $"{user.Name} (you)" : user.Name
            ))
            .Prepend(new SelectOption("", "Choose a MIM"));

    public static string Describe(IncidentParticipant person) =>
        Prose.JoinWithDots(
            person.Role.InWords(),
            person.Vendor,
            person.IsExecutive ? "executive" : null,
            person.IsSilent ? "silent" : null
        );

    /// <summary>While the incident is open, the MIM changes by a handover.</summary>
    public IEnumerable<NamedInput> ListRoleFields(FormInputs form) =>
        new IncidentFields(form, Incident).Command().Where(field => IsOver || field.Name != "command.mim");

    public bool MayActFor(IncidentParticipant person) => ParticipantService.MayActFor(Page.Caller!, person.UserId);

    public override RazorSlice Render() => new Features_Fireground_Templates_PeoplePanel { Model = this };
}
