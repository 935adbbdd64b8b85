using System.Buffers;
using System.Globalization;
using System.Text;
using MajorOps.RunCards.Lifecycles;

namespace MajorOps.RunCards.Server.Features.Kpis;

/// <summary>A report as RFC 4180 rows, one for each group and KPI.</summary>
internal static class KpiCsv
{
    // A spreadsheet runs a cell that starts like a formula, quoted or not.
    private static readonly SearchValues<char> FormulaStarts = SearchValues.Create("=+-@\t\r＝＋－＠");

    // Some spreadsheets split at semicolons.
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\"\r\n");

    public static string Write(KpiReport report)
    {
        var csv = new StringBuilder("by,key,title,kpi,units,count,mean,median,p90\r\n");
        AppendRows(csv, ["all", "", ""], RowsOf(report.Incidents, report.Items, report.Healthiness));
        foreach (var group in report.Groups)
        {
            var rows = RowsOf(group.Incidents, group.Items, group.Healthiness);
            AppendRows(csv, [group.By.ToLowerName(), group.Key, group.Title], rows);
        }

        return csv.ToString();
    }

    private static IEnumerable<KpiFigures> RowsOf(int incidents, IEnumerable<KpiFigures> items, double? healthiness)
    {
        yield return new KpiFigures("incidents", "", "count", incidents, Mean: null, Median: null, P90: null);
        foreach (var figures in items)
            yield return figures;
        if (healthiness is not null)
            yield return new KpiFigures(KpiDefinition.Healthiness, "", "ratio", incidents, healthiness, null, null);
    }

    private static void AppendRows(StringBuilder csv, string[] groupCells, IEnumerable<KpiFigures> rows)
    {
        foreach (var row in rows)
        {
            string[] texts = [.. groupCells, row.Slug, row.Units];
            double?[] numbers = [row.Count, row.Mean, row.Median, row.P90];
            csv.AppendJoin(',', texts.Select(TextCell).Concat(numbers.Select(NumberCell)));
            csv.Append("\r\n");
        }
    }

    private static string NumberCell(double? number) =>
        number?.ToString("0.########", CultureInfo.InvariantCulture) ?? "";

    private static string TextCell(string text)
    {
        var looksLikeFormula = text.Length > 0 && FormulaStarts.Contains(text[0]);
        var inert = looksLikeFormula ? $"'{text}" : text;
        return inert.AsSpan().ContainsAny(NeedQuotes) ? $"\"{inert.Replace("\"", "\"\"")}\"" : inert;
    }
}
