using System.Globalization;
using MajorOps.RunCards.Documents;
using MajorOps.RunCards.Findings;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Lifecycles;

/// <summary>Adds the marks, measurements and required fields of <c>runcards.yml</c> to the built-in ones.</summary>
/// <remarks>An entry with a finding is left out.</remarks>
internal sealed class LifecycleReader(FileFindings findings)
{
    private Lifecycle _lifecycle = Lifecycle.Default;

    public Lifecycle Read(DocumentNode settings)
    {
        foreach (var entry in settings.ItemsOf("marks"))
            AddMark(entry);

        foreach (var entry in settings.ItemsOf("measurements"))
            ReadMeasurement(entry);

        foreach (var entry in settings.ItemsOf("requiredFields"))
            AddRequiredField(entry);

        ReadHealthiness(settings);
        return _lifecycle;
    }

    private void AddMark(DocumentNode entry)
    {
        var after = ReadMarkSlug(entry, "after");
        var slug = ReadOwnSlug(entry);
        var name = entry.TextOf("name");
        if (after is null || slug is null || name is null)
            return;

        if (slug == "")
        {
            Report(entry, "This mark needs a 'slug' of letters or digits.");
            return;
        }

        if (_lifecycle.FindMark(slug) is not null)
        {
            Report(entry, $"There is already a mark {Prose.Quote(slug)}. Give this one another name.");
            return;
        }

        var marks = _lifecycle.Marks.ToList();
        marks.Insert(FindIndexAfter(after), new Mark(slug, name));
        _lifecycle = _lifecycle with { Marks = marks };
    }

    private int FindIndexAfter(string slug)
    {
        var index = _lifecycle.IndexOfMark(slug) + 1;
        var followsBuiltInMark = Lifecycle.Default.IndexOfMark(slug) >= 0;
        if (!followsBuiltInMark)
            return index;

        // Marks that follow the same built-in one keep the order in which they are written.
        var marks = _lifecycle.Marks;
        while (index < marks.Count && !BuiltInLifecycle.Marks.Contains(marks[index]))
            index++;

        return index;
    }

    private void ReadMeasurement(DocumentNode entry)
    {
        var slug = ReadOwnSlug(entry);
        if (slug is null)
            return;

        var existing = _lifecycle.FindKpi(slug);
        if (existing is null)
            AddMeasurement(entry, slug);
        else
            CustomiseKpi(entry, existing);
    }

    private void AddMeasurement(DocumentNode entry, string slug)
    {
        var from = ReadMarkSlug(entry, "from");
        var to = ReadMarkSlug(entry, "to");
        if (slug == "" || entry["from"] is null || entry["to"] is null)
        {
            var advice = Suggestion.DidYouMean(slug, _lifecycle.Kpis.Select(kpi => kpi.Slug));
            Report(entry, $"A new measurement needs a name, and the marks 'from' and 'to'.{advice}");
            return;
        }

        // A mark that is given but cannot be used already has its finding.
        if (from is null || to is null)
            return;

        if (_lifecycle.IndexOfMark(from) >= _lifecycle.IndexOfMark(to))
        {
            Report(entry["to"]!, $"'to' must be a later mark than 'from', but '{to}' does not come after '{from}'.");
            return;
        }

        var description = $"From {_lifecycle.NameOf(from)} to {_lifecycle.NameOf(to)}.";
        var defaults = KpiDefinition.CreateMeasurement(slug, name: slug, description, from, to, KpiVisibility.Internal);
        var measurement = ApplyOverrides(defaults, entry);
        _lifecycle = _lifecycle with { Kpis = [.. _lifecycle.Kpis, measurement] };
    }

    private void CustomiseKpi(DocumentNode entry, KpiDefinition existing)
    {
        var isUnchangedBuiltIn = BuiltInLifecycle.Kpis.Contains(existing);
        var setsMarks = entry["from"] is not null || entry["to"] is not null;
        if (!isUnchangedBuiltIn || setsMarks)
        {
            Report(
                entry,
                $"There is already a KPI {Prose.Quote(existing.Slug)}. "
                    + "Give this one another name, or name a built-in one once, without 'from' and 'to'."
            );
            return;
        }

        var customised = ApplyOverrides(existing, entry);
        var kpis = _lifecycle.Kpis.Select(kpi => kpi == existing ? customised : kpi).ToList();
        _lifecycle = _lifecycle with { Kpis = kpis };
    }

    private static KpiDefinition ApplyOverrides(KpiDefinition kpi, DocumentNode entry)
    {
        return kpi with
        {
            Name = entry.TextOf("name") ?? kpi.Name,
            Description = entry.TextOf("description") ?? kpi.Description,
            Visibility = ReadVisibility(entry) ?? kpi.Visibility,
            Owner = entry.TextOf("owner") ?? kpi.Owner,
            ReviewCadence = entry.TextOf("reviewCadence"),
            Targets = ReadTargets(entry),
        };
    }

    private static KpiVisibility? ReadVisibility(DocumentNode entry)
    {
        var text = entry.TextOf("visibility");
        return text is null ? null : Enum.Parse<KpiVisibility>(text, ignoreCase: true);
    }

    private static Dictionary<string, int>? ReadTargets(DocumentNode entry)
    {
        var node = entry["targets"];
        if (node is null)
            return null;

        var targets = new Dictionary<string, int>();
        foreach (var field in node.Fields)
        {
            if (field.Value.Kind == NodeKind.Literal)
                targets.Add(field.Key, int.Parse(field.Value.Text, CultureInfo.InvariantCulture));
        }

        return targets;
    }

    private void AddRequiredField(DocumentNode entry)
    {
        var from = ReadMarkSlug(entry, "from");
        var field = entry.TextOf("field");
        if (from is null || field is null)
            return;

        var required = new RequiredField(field, from);
        _lifecycle = _lifecycle with { RequiredFields = [.. _lifecycle.RequiredFields, required] };
    }

    private void ReadHealthiness(DocumentNode settings)
    {
        var typed = settings.TextOf("healthiness");
        if (typed is null)
            return;

        var chosen = _lifecycle.FindKpi(typed);
        if (chosen is not null && IsMeasurement(chosen))
        {
            _lifecycle = _lifecycle with { HealthinessBy = chosen.Slug };
            return;
        }

        var measurements = _lifecycle.Kpis.Where(IsMeasurement).Select(kpi => kpi.Slug);
        var choices = Prose.List(measurements, "or");
        var message = $"{Prose.Quote(typed)} is not a measurement between two marks. Use {choices}.";
        Report(settings["healthiness"]!, message);
    }

    private static bool IsMeasurement(KpiDefinition kpi) => kpi.From is not null;

    // A slug is made from the name unless one is given, which lets the name change later.
    private static string? ReadOwnSlug(DocumentNode entry)
    {
        var text = entry.TextOf("slug") ?? entry.TextOf("name");
        return text is null ? null : TextNormaliser.Slug(text);
    }

    /// <summary>The slug of the mark that a field names. Null when it is missing, or unknown and so reported.</summary>
    private string? ReadMarkSlug(DocumentNode entry, string key)
    {
        var typed = entry.TextOf(key);
        if (typed is null)
            return null;

        var mark = _lifecycle.FindMark(typed);
        if (mark is null)
            Report(entry[key]!, _lifecycle.DescribeUnknownMark(typed));

        return mark?.Slug;
    }

    private void Report(DocumentNode node, string message) => findings.Add(Rule.WrongValue, node.Position, message);
}
