using System.Globalization;
using MajorOps.RunCards.Documents;
using MajorOps.RunCards.Findings;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Lifecycles;

/// <summary>Lays the marks, measurements and required fields of <c>runcards.yml</c> over the built-in ones. An entry with a finding is left out.</summary>
internal sealed class LifecycleReader(FileFindings findings)
{
    private Lifecycle _lifecycle = Lifecycle.Default;

    public Lifecycle Read(Node settings)
    {
        foreach (var entry in settings.ItemsOf("marks"))
            AddMark(entry);
        foreach (var entry in settings.ItemsOf("measurements"))
            AddMeasurement(entry);
        foreach (var entry in settings.ItemsOf("requiredFields"))
        {
            if (MarkAt(entry, "from") is { } from && entry.TextOf("field") is { } field)
                _lifecycle = _lifecycle with { RequiredFields = [.. _lifecycle.RequiredFields, new(field, from)] };
        }
        if (settings.TextOf("healthiness") is not { } slug)
            return _lifecycle;
        if (_lifecycle.KpiSpelt(slug) is { From: not null } measurement)
            return _lifecycle with { HealthinessBy = measurement.Slug };
        Refuse(
            settings["healthiness"]!,
            $"{Prose.Quote(slug)} is not a measurement between two marks. Use {Prose.List(_lifecycle.Kpis.Where(kpi => kpi.From is not null).Select(kpi => kpi.Slug), "or")}."
        );
        return _lifecycle;
    }

    // A slug is made from the name unless one is given, which lets the name change later.
    private static string? SlugOf(Node entry) =>
        (entry.TextOf("slug") ?? entry.TextOf("name")) is { } text ? Words.Slug(text) : null;

    private void AddMark(Node entry)
    {
        if (
            MarkAt(entry, "after") is not { } after
            || SlugOf(entry) is not { } slug
            || entry.TextOf("name") is not { } name
        )
            return;
        if (slug == "" || _lifecycle.MarkSpelt(slug) is not null)
        {
            Refuse(
                entry,
                slug == ""
                    ? "This mark needs a 'slug' of letters or digits."
                    : $"There is already a mark {Prose.Quote(slug)}. Give this one another name."
            );
            return;
        }

        // Marks that follow the same one keep the order in which they are written.
        var place = _lifecycle.PlaceOf(after) + 1;
        place += _lifecycle
            .Marks.Skip(place)
            .TakeWhile(mark => Lifecycle.Default.PlaceOf(after) >= 0 && !Lifecycle.Default.Marks.Contains(mark))
            .Count();
        _lifecycle = _lifecycle with
        {
            Marks = [.. _lifecycle.Marks.Take(place), new(slug, name), .. _lifecycle.Marks.Skip(place)],
        };
    }

    private void AddMeasurement(Node entry)
    {
        if (SlugOf(entry) is not { } slug)
            return;
        var known = _lifecycle.KpiSpelt(slug);
        if (
            known is not null
            && (!Lifecycle.Default.Kpis.Contains(known) || entry["from"] is not null || entry["to"] is not null)
        )
        {
            Refuse(
                entry,
                $"There is already a KPI {Prose.Quote(known.Slug)}. Give this one another name, or name a built-in one once, without 'from' and 'to'."
            );
            return;
        }
        if ((known ?? NewMeasurement(entry, slug)) is not { } kpi)
            return;

        kpi = kpi with
        {
            Name = entry.TextOf("name") ?? kpi.Name,
            Description = entry.TextOf("description") ?? kpi.Description,
            Visibility = entry.TextOf("visibility") is { } visibility
                ? Enum.Parse<KpiVisibility>(visibility, ignoreCase: true)
                : kpi.Visibility,
            Owner = entry.TextOf("owner") ?? kpi.Owner,
            ReviewCadence = entry.TextOf("reviewCadence"),
            Targets = entry["targets"]
                ?.Fields.Where(target => target.Value.Kind == NodeKind.Literal)
                .ToDictionary(
                    target => target.Key,
                    target => int.Parse(target.Value.Text, CultureInfo.InvariantCulture)
                ),
        };
        _lifecycle = _lifecycle with
        {
            Kpis = known is null
                ? [.. _lifecycle.Kpis, kpi]
                : [.. _lifecycle.Kpis.Select(other => other == known ? kpi : other)],
        };
    }

    private KpiDefinition? NewMeasurement(Node entry, string slug)
    {
        var (from, to) = (MarkAt(entry, "from"), MarkAt(entry, "to"));
        if (slug == "" || entry["from"] is null || entry["to"] is null)
            Refuse(
                entry,
                $"A new measurement needs a name, and the marks 'from' and 'to'.{Suggestion.DidYouMean(slug, _lifecycle.Kpis.Select(kpi => kpi.Slug))}"
            );
        else if (from is not null && to is not null && _lifecycle.PlaceOf(from) >= _lifecycle.PlaceOf(to))
            Refuse(entry["to"]!, $"'to' must be a later mark than 'from', but '{to}' does not come after '{from}'.");
        else if (from is not null && to is not null)
            return KpiDefinition.Between(
                slug,
                slug,
                $"From {_lifecycle.NameOf(from)} to {_lifecycle.NameOf(to)}.",
                from,
                to,
                KpiVisibility.Internal
            );
        return null;
    }

    private string? MarkAt(Node entry, string key)
    {
        if (entry.TextOf(key) is not { } typed)
            return null;
        var mark = _lifecycle.MarkSpelt(typed);
        if (mark is null)
            Refuse(entry[key]!, _lifecycle.NoSuchMark(typed));
        return mark?.Slug;
    }

    private void Refuse(Node node, string message) => findings.Add(Rule.WrongValue, node.Position, message);
}
