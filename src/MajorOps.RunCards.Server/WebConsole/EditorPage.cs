using MajorOps.RunCards.Cards;
using MajorOps.RunCards.Documents;
using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Cards;
using MajorOps.RunCards.Server.WebConsole.Templates;
using MajorOps.RunCards.Site.Pages;
using MajorOps.RunCards.TeamCards;
using RazorSlices;

namespace MajorOps.RunCards.Server.WebConsole;

internal sealed record Choice(string Value, string Label, string? Agency = null);

/// <summary>One input with its label, hint and errors.</summary>
internal sealed record Input(string Pointer, string Label, string Value, IReadOnlyList<string> Errors)
{
    public string Id => IdOf(Pointer);

    public string? Hint { get; init; }

    public bool IsNeeded { get; init; }

    /// <summary>More than one makes it a text area.</summary>
    public int Lines { get; init; } = 1;

    public IReadOnlyList<Choice>? Choices { get; init; }

    public string? Suggestions { get; init; }

    public bool HasFocus { get; init; }

    public static string IdOf(string pointer) => pointer.Replace('/', '_');
}

/// <summary>A part of the content, as its schema describes it.</summary>
internal sealed record FormPart(EditorPage Page, Shape Shape, string Pointer);

/// <summary>What someone else saved while this form was open.</summary>
internal sealed record Conflict(CardVersion Theirs, IReadOnlyList<FieldChange> Changes);

internal sealed class EditorPage(HttpContext http, RunCard? card, CardForm form)
    : ConsolePage(http, card?.Title ?? $"New Tier {form.Tier} card")
{
    public RunCard? Card => card;

    public CardForm Form => form;

    public required bool MayWrite { get; init; }

    /// <summary>The version that the form's text started from.</summary>
    public required int? Version { get; init; }

    public required IReadOnlyList<string> Teams { get; init; }

    public required IReadOnlyList<RunCard> Parents { get; init; }

    public required RunCardPage? Preview { get; init; }

    /// <summary>The form was sent back, and holds text that is not stored.</summary>
    public required bool IsUnsaved { get; init; }

    public string Reason { get; init; } = "";

    /// <summary>The entry that was just added.</summary>
    public string? Focus { get; init; }

    public IReadOnlyList<FieldError> Errors { get; init; } = [];

    /// <summary>The open review that a save will close.</summary>
    public Reviews.Review? Review { get; init; }

    public Conflict? Conflict { get; init; }

    public override RazorSlice Content() => new WebConsole_Templates_Editor { Model = this };

    public IEnumerable<Input> HeadingInputs()
    {
        yield return InputAt("/title", "Title") with
        {
            IsNeeded = true,
            Hint = form.Tier == 2 ? "The class of systems, such as HR Systems." : "What people call the application.",
        };
        yield return Pick(
            "/agency",
            "Agency",
            "Choose…",
            Site.AgenciesByName.Select(agency => new Choice(agency.Slug, agency.Card.Name))
        ) with
        {
            IsNeeded = true,
        };
        if (form.Tier == 3)
            yield return Pick(
                "/parentId",
                "System class",
                "None",
                Parents.Select(parent => new Choice(parent.Id, $"{parent.Title} ({parent.Agency})", parent.Agency))
            ) with
            {
                Hint = "Its Tier 2 card, which sets its alarm level.",
            };
        yield return Pick(
            "/ownerTeam",
            "Kept by",
            Caller!.May(Access.Policies.Command) ? "The MIM team" : "Choose…",
            Teams.Select(team => new Choice(team, team))
        );
        yield return InputAt("/ownerEmail", "Team's email");
    }

    public Input InputFor(Shape parent, string key, string pointer)
    {
        var shape = parent.Properties[key];
        var isName = pointer is "/content/systemCategory" or "/content/applicationName";
        var input = InputAt(pointer, shape.Title ?? key) with
        {
            Hint =
                $"{shape.Description} {(shape.Type == "array" ? "One on each line." : isName ? "If empty, the title." : "")}".Trim(),
            IsNeeded = parent.Required.Contains(key) && !isName,
            Suggestions = pointer == "/content/systemCategory" ? "_systems" : null,
            HasFocus = pointer == $"{Focus}/{parent.Properties.Keys.First()}",
        };
        return shape.Reads == "alarmLevel"
                ? input with
                {
                    Choices =
                    [
                        new("", "Choose…"),
                        .. Enum.GetValues<AlarmLevel>()
                            .Select(level => new Choice(level.ToString(), $"{level.Label}: {level.Response}")),
                    ],
                }
            : shape.Reads is null ? input with { Lines = Math.Clamp(input.Value.Split('\n').Length + 1, 2, 12) }
            : input;
    }

    public Input ReasonInput() =>
        InputAt("/changeReason", card is null ? "Note for the history" : "What changed, and why") with
        {
            Value = Reason,
        };

    /// <summary>The input that an error belongs to: one line of a list belongs to the list's text area.</summary>
    public static string FieldOf(FieldError error) =>
        error.Pointer.LastIndexOf('/') is > 0 and var last && int.TryParse(error.Pointer.AsSpan(last + 1), out _)
            ? error.Pointer[..last]
            : error.Pointer;

    private Input InputAt(string pointer, string label) =>
        new(
            pointer,
            label,
            form.TextAt(pointer),
            [
                .. Errors
                    .Where(error => FieldOf(error) == pointer)
                    .Select(error => InWordsOfTheForm(error.Message, pointer)),
            ]
        );

    // The messages are written for files and programs, and start with the key's name.
    private static string InWordsOfTheForm(string message, string pointer)
    {
        var key = $"'{pointer[(pointer.LastIndexOf('/') + 1)..]}'";
        return
            message.StartsWith($"{key} is empty", StringComparison.Ordinal)
            || message.StartsWith($"{key} is missing", StringComparison.Ordinal)
            || message.Contains("at least one of", StringComparison.Ordinal)
            ? "This is needed."
            : message.Replace($"An entry of {key}", "A line").Replace(key, "This");
    }

    // A stored value stays selectable even when it is no longer on offer.
    private Input Pick(string pointer, string label, string none, IEnumerable<Choice> choices)
    {
        var input = InputAt(pointer, label);
        return input with
        {
            Choices =
            [
                .. choices
                    .Prepend(new("", none))
                    .Append(new(input.Value, input.Value))
                    .DistinctBy(choice => choice.Value),
            ],
        };
    }
}
