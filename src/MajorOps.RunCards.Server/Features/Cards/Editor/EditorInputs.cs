using MajorOps.RunCards.Cards;
using MajorOps.RunCards.Documents;

namespace MajorOps.RunCards.Server.Features.Cards;

/// <summary>Makes the editor's inputs, each with its value and its errors.</summary>
internal sealed class EditorInputs(EditorState state)
{
    private const string SystemCategory = "/content/systemCategory";
    private const string ApplicationName = "/content/applicationName";
    private const int MinTextAreaLines = 2;
    private const int MaxTextAreaLines = 12;

    public int CountEntries(string listPointer) => state.Form.CountAt(listPointer);

    public EditorInput Text(string pointer, string label)
    {
        var errors = EditorErrors.MessagesFor(pointer, state.Problem?.Errors ?? []);
        return new EditorInput(pointer, label, state.Form.TextAt(pointer), errors);
    }

    public EditorInput Select(string pointer, string label, string blankLabel, IEnumerable<EditorChoice> choices)
    {
        var input = Text(pointer, label);

        // A stored value stays selectable even when it is no longer on offer.
        EditorChoice[] all = [new EditorChoice("", blankLabel), .. choices, new EditorChoice(input.Value, input.Value)];
        return input with { Choices = [.. all.DistinctBy(choice => choice.Value)] };
    }

    /// <summary>The input for one property of the content's schema.</summary>
    public EditorInput ForContent(SchemaNode parent, string key, string pointer)
    {
        var shape = parent.Properties[key];
        var defaultsToTitle = pointer is SystemCategory or ApplicationName;
        var firstOfAddedEntry = $"{state.Focus}/{parent.Properties.Keys.First()}";
        var input = Text(pointer, shape.Title ?? key) with
        {
            Hint = HintFor(shape, defaultsToTitle),
            IsNeeded = parent.Required.Contains(key) && !defaultsToTitle,
            Suggestions = pointer == SystemCategory ? "_systems" : null,
            HasFocus = pointer == firstOfAddedEntry,
        };

        return shape.ParserName switch
        {
            "alarmLevel" => input with { Choices = AlarmLevelChoices() },
            null => input with { Lines = LinesFor(input.Value) },
            _ => input,
        };
    }

    private static string HintFor(SchemaNode shape, bool defaultsToTitle)
    {
        var advice = "";
        if (shape.Type == "array")
            advice = "One on each line.";
        else if (defaultsToTitle)
            advice = "If empty, the title.";
        return $"{shape.Description} {advice}".Trim();
    }

    private static List<EditorChoice> AlarmLevelChoices()
    {
        var choices = new List<EditorChoice> { new("", "Choose…") };
        foreach (var level in Enum.GetValues<AlarmLevel>())
            choices.Add(new EditorChoice(level.ToString(), $"{level.Label}: {level.Response}"));
        return choices;
    }

    // One more than the text has, to type in.
    private static int LinesFor(string text) =>
        Math.Clamp(text.Split('\n').Length + 1, MinTextAreaLines, MaxTextAreaLines);
}
