using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Lifecycles;

/// <summary>An incident field, such as <c>command.mim</c>, that must have a value from a mark on.</summary>
internal sealed record RequiredField(string Field, string From);

/// <summary>The marks in their order, and what is measured and required along them.</summary>
/// <param name="Marks">Earliest first.</param>
/// <param name="Kpis">The built-in KPIs, and then the repository's own.</param>
/// <param name="RequiredFields">What an incident must have as it goes along.</param>
/// <param name="HealthinessBy">The slug of the measurement whose time counts as impact.</param>
internal sealed record Lifecycle(
    IReadOnlyList<Mark> Marks,
    IReadOnlyList<KpiDefinition> Kpis,
    IReadOnlyList<RequiredField> RequiredFields,
    string HealthinessBy
)
{
    public static Lifecycle Default { get; } =
        new Lifecycle(
            BuiltInLifecycle.Marks,
            BuiltInLifecycle.Kpis,
            RequiredFields: [],
            HealthinessBy: BuiltInLifecycle.TimeToMitigate
        );

    /// <summary>A mark's index; -1 for one that is not, or no longer, in the lifecycle.</summary>
    public int IndexOfMark(string slug)
    {
        for (var index = 0; index < Marks.Count; index++)
        {
            if (Marks[index].Slug == slug)
                return index;
        }

        return -1;
    }

    /// <summary>The mark with this slug, case and punctuation aside.</summary>
    public Mark? FindMark(string typed) => Marks.FirstOrDefault(mark => IsSameSlug(mark.Slug, typed));

    /// <summary>The KPI with this slug, case and punctuation aside.</summary>
    public KpiDefinition? FindKpi(string typed) => Kpis.FirstOrDefault(kpi => IsSameSlug(kpi.Slug, typed));

    /// <summary>A mark's name; its slug when it is not in the lifecycle.</summary>
    public string NameOf(string slug) => FindMark(slug)?.Name ?? slug;

    /// <summary>The message for a mark that does not exist.</summary>
    public string DescribeUnknownMark(string typed)
    {
        var slugs = Marks.Select(mark => mark.Slug).ToList();
        var advice = Suggestion.DidYouMean(typed, slugs);
        if (advice.Length == 0)
            advice = $" The marks are {Prose.List(slugs, "and")}.";

        return $"There is no mark {Prose.Quote(typed)}.{advice}";
    }

    private static bool IsSameSlug(string slug, string typed) =>
        TextNormaliser.ToComparisonKey(slug) == TextNormaliser.ToComparisonKey(typed);
}
