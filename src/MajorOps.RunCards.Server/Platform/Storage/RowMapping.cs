using System.Reflection;
using System.Text.Json;
using Dapper;
using MajorOps.RunCards.Lifecycles;

namespace MajorOps.RunCards.Server.Platform.Storage;

/// <summary>A property that is joined or computed when its record is read.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class NotStoredAttribute : Attribute;

/// <summary>
/// Writes a record whose settable properties are its table's columns. Table names come from the code, never from input.
/// </summary>
internal static class RowMapping<T>
{
    private static readonly PropertyInfo[] Properties = [.. typeof(T).GetProperties().Where(IsColumn)];
    private static readonly string[] Columns = [.. Properties.Select(QuotedColumnName)];
    private static readonly string ColumnList = string.Join(", ", Columns);
    private static readonly string ParameterList = string.Join(", ", Properties.Select(ParameterName));
    private static readonly string UpdateList = string.Join(
        ", ",
        Columns.Where(column => column != "\"id\"").Select(column => $"{column} = excluded.{column}")
    );

    public static string[] PropertyNames { get; } = [.. Properties.Select(property => property.Name)];

    public static string InsertSql(string table) => $"INSERT INTO {table} ({ColumnList}) VALUES ({ParameterList})";

    public static string UpsertSql(string table) => $"{InsertSql(table)} ON CONFLICT (id) DO UPDATE SET {UpdateList}";

    public static DynamicParameters ToParameters(T row) => new(PropertyNames.Zip(ToValues(row)).ToDictionary());

    public static object?[] ToValues(T row) =>
        Array.ConvertAll(Properties, property => ToColumnValue(property.GetValue(row)));

    private static bool IsColumn(PropertyInfo property) =>
        property.CanWrite && !property.IsDefined(typeof(NotStoredAttribute));

    private static string QuotedColumnName(PropertyInfo property) =>
        $"\"{JsonNamingPolicy.SnakeCaseLower.ConvertName(property.Name)}\"";

    private static string ParameterName(PropertyInfo property) => "@" + property.Name;

    private static object? ToColumnValue(object? value) =>
        value switch
        {
            Phase phase => (int)phase,
            Enum choice => choice.ToLowerName(),
            DateTimeOffset instant => instant.ToUnixTimeMilliseconds(),
            null or string or ValueType => value,
            _ => StoredJson.Write(value),
        };
}
