using MajorOps.RunCards.Server.Features.Cards.Templates;
using MajorOps.RunCards.Site.Pages;
using MajorOps.RunCards.TeamCards;
using MajorOps.RunCards.Text;
using RazorSlices;

namespace MajorOps.RunCards.Server.Features.Cards;

/// <summary>The form for a Tier 2 or 3 card, beside its preview.</summary>
internal sealed class EditorPage(PageContext context, EditorState state)
    : ConsolePage(context, state.Card?.Title ?? $"New Tier {state.Form.Tier} card")
{
    /// <summary>The teams that the caller may give the card to.</summary>
    public required IReadOnlyList<string> Teams { get; init; }

    public required IReadOnlyList<RunCard> Parents { get; init; }

    public required RunCardPage? Preview { get; init; }

    /// <summary>The open review that a save will close.</summary>
    public required CardReview? Review { get; init; }

    /// <summary>The form was sent back, and holds text that is not stored.</summary>
    public required bool IsUnsaved { get; init; }

    /// <summary>Null for a new card.</summary>
    public RunCard? Card => state.Card;

    public int Tier => state.Form.Tier;

    /// <summary>The version that the form's text started from.</summary>
    public int? Version => state.Version;

    public EditConflict? Conflict => state.Conflict;

    public IReadOnlyList<FieldError> Errors => state.Problem?.Errors ?? [];

    public bool MayWrite => Card is null || CardPermissions.MayWrite(Caller!, Card);

    public bool IsLive => Card is not null && Card.IsLive();

    public bool IsDraft => Card is { Status: CardStatus.Draft };

    public override string? SiteLink => IsLive ? $"{Root}cards/{Card!.Id}/index.html" : null;

    private EditorInputs Inputs => new(state);

    public override RazorSlice Content() => new Features_Cards_Templates_Editor { Model = this };

    public RazorSlice Notices() => new Features_Cards_Templates_EditorNotices { Model = this };

    public string Subtitle()
    {
        var tier = Tier == 2 ? "Tier 2: the play for a class of systems" : "Tier 3: one application";
        if (Card is null)
            return tier;

        var offSite = IsLive ? null : $"{Card.Status.ToLowerName()}, not on the site";
        return Prose.JoinWithDots(tier, $"version {Card.Version}", offSite);
    }

    /// <summary>The id of the input that the first error belongs to.</summary>
    public string FirstErrorId() => EditorInput.IdOf(EditorErrors.InputPointerOf(Errors[0]));

    public IEnumerable<EditorInput> HeadingInputs()
    {
        yield return TitleInput();
        yield return AgencyInput();
        if (Tier == 3)
            yield return ParentInput();
        yield return OwnerInput();
        yield return Inputs.Text("/ownerEmail", "Team's email");
    }

    public EditorSection ContentSection() => new(Inputs, state.Form.Content, "/content");

    public EditorInput ReasonInput()
    {
        var label = Card is null ? "Note for the history" : "What changed, and why";
        return Inputs.Text("/changeReason", label) with { Value = state.Reason };
    }

    private EditorInput TitleInput()
    {
        var hint = Tier == 2 ? "The class of systems, such as HR Systems." : "What people call the application.";
        return Inputs.Text("/title", "Title") with { IsNeeded = true, Hint = hint };
    }

    private EditorInput AgencyInput()
    {
        var choices = Site.AgenciesByName.Select(agency => new EditorChoice(agency.Slug, agency.Card.Name));
        return Inputs.Select("/agency", "Agency", blankLabel: "Choose…", choices) with { IsNeeded = true };
    }

    private EditorInput ParentInput()
    {
        var choices = Parents.Select(card => new EditorChoice(card.Id, $"{card.Title} ({card.Agency})", card.Agency));
        var input = Inputs.Select("/parentId", "System class", blankLabel: "None", choices);
        return input with { Hint = "Its Tier 2 card, which sets its alarm level." };
    }

    private EditorInput OwnerInput()
    {
        var blankLabel = Caller!.May(Policies.Command) ? "The MIM team" : "Choose…";
        var choices = Teams.Select(team => new EditorChoice(team, team));
        return Inputs.Select("/ownerTeam", "Kept by", blankLabel, choices);
    }
}
