using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Documents;

/// <summary>Works out what was meant by a key that the schema does not know.</summary>
internal sealed class UnknownKeyAdvisor(Field unknown, DocumentNode map, SchemaNode shape)
{
    // Each unknown key searches its map, which would be slow in a huge one.
    private const int MaxFieldsSearched = 100;

    private readonly List<string> _allowedKeys = shape
        .Properties.Where(property => !property.Value.IsForbidden && !property.Value.IsReadOnly)
        .Select(property => property.Key)
        .ToList();

    /// <summary>The key that was probably meant, out of those that the map lacks.</summary>
    public string? FindIntendedKey()
    {
        var absentKeys = _allowedKeys.Where(key => !IsGivenByAnotherField(key));
        var typed = TextNormaliser.ToComparisonKey(unknown.Key);
        var bySynonym = absentKeys.FirstOrDefault(key => shape.Properties[key].MistakenFor.Contains(typed));
        return bySynonym ?? Suggestion.Nearest(unknown.Key, absentKeys);
    }

    /// <summary>Suggests a key, or else lists them all.</summary>
    public string Advise(string? intendedKey, Strictness strictness)
    {
        var suggestion = intendedKey ?? Suggestion.Nearest(unknown.Key, _allowedKeys);
        if (suggestion is not null)
            return $"Did you mean '{suggestion}'?";

        var advice = $"The keys here are {Prose.List(_allowedKeys, "and")}.";
        if (strictness == Strictness.Exact)
            return advice;

        return advice + " Start a key of your own with 'x-'.";
    }

    private bool IsGivenByAnotherField(string key)
    {
        foreach (var field in map.Fields.Take(MaxFieldsSearched))
        {
            if (!ReferenceEquals(field, unknown) && shape.FindKey(field.Key) == key)
                return true;
        }
        return false;
    }
}
