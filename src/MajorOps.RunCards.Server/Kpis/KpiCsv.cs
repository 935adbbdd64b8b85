using System.Globalization;
using System.Text;
using MajorOps.RunCards.Lifecycles;
using MajorOps.RunCards.Server.Storage;

namespace MajorOps.RunCards.Server.Kpis;

/// <summary>A report as RFC 4180 rows, one for each group and KPI.</summary>
internal static class KpiCsv
{
    public static string Of(KpiReport report)
    {
        var csv = new StringBuilder("by,key,title,kpi,units,count,mean,median,p90\r\n");
        Add(["all", "", ""], report.Incidents, report.Healthiness, report.Items);
        foreach (var group in report.Groups)
            Add([group.By.Stored(), group.Key, group.Title], group.Incidents, group.Healthiness, group.Items);
        return csv.ToString();

        void Add(string[] group, int incidents, double? healthiness, IEnumerable<KpiFigures> items)
        {
            items = items.Prepend(new("incidents", "", "count", incidents, null, null, null));
            foreach (
                var it in healthiness is null
                    ? items
                    : items.Append(new(KpiDefinition.Healthiness, "", "ratio", incidents, healthiness, null, null))
            )
            {
                var numbers = new[] { it.Count, it.Mean, it.Median, it.P90 }.Select(number =>
                    number?.ToString("0.########", CultureInfo.InvariantCulture)
                );
                csv.AppendJoin(',', group.Append(it.Slug).Append(it.Units).Select(Text).Concat(numbers)).Append("\r\n");
            }
        }
    }

    // A spreadsheet runs a cell that starts like a formula, quoted or not, and some split at semicolons.
    private static string Text(string text)
    {
        var safe = text is ['=' or '+' or '-' or '@' or '\t' or '\r' or '＝' or '＋' or '－' or '＠', ..]
            ? "'" + text
            : text;
        return safe.AsSpan().ContainsAny(",;\"\r\n") ? $"\"{safe.Replace("\"", "\"\"")}\"" : safe;
    }
}
