namespace MajorOps.RunCards.Server.Features.Cards;

/// <summary>Puts each of a save's errors beside its input, in words that suit a form.</summary>
internal static class EditorErrors
{
    public static List<string> MessagesFor(string pointer, IEnumerable<FieldError> errors) =>
        errors
            .Where(error => InputPointerOf(error) == pointer)
            .Select(error => Reword(error.Message, pointer))
            .ToList();

    /// <summary>The input that an error belongs to: one line of a list belongs to the list's text area.</summary>
    public static string InputPointerOf(FieldError error)
    {
        var lastSlash = error.Pointer.LastIndexOf('/');
        var endsInIndex = lastSlash > 0 && int.TryParse(error.Pointer.AsSpan(lastSlash + 1), out _);
        return endsInIndex ? error.Pointer[..lastSlash] : error.Pointer;
    }

    // The messages are written for files and programs, and start with the key's name.
    private static string Reword(string message, string pointer)
    {
        var key = pointer[(pointer.LastIndexOf('/') + 1)..];
        var quotedKey = $"'{key}'";
        var isAboutMissingValue =
            message.StartsWith($"{quotedKey} is empty", StringComparison.Ordinal)
            || message.StartsWith($"{quotedKey} is missing", StringComparison.Ordinal)
            || message.Contains("at least one of", StringComparison.Ordinal);
        if (isAboutMissingValue)
            return "This is needed.";

        return message.Replace($"An entry of {quotedKey}", "A line").Replace(quotedKey, "This");
    }
}
