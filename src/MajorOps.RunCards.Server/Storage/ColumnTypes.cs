using System.Data;
using System.Globalization;
using System.Text.Json;
using Dapper;
using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Server.Storage;

/// <summary>A list of texts kept in one column.</summary>
internal sealed class Names : List<string>;

/// <summary>Texts by name, kept in one column.</summary>
internal sealed class Pairs : Dictionary<string, string>
{
    public static Pairs Of(IEnumerable<KeyValuePair<string, string>> pairs)
    {
        var all = new Pairs();
        foreach (var (name, value) in pairs)
            all[name] = value;
        return all;
    }
}

/// <summary>How values that SQL lacks are kept, the same way in both databases.</summary>
internal static class ColumnTypes
{
    public static void Register()
    {
        DefaultTypeMap.MatchNamesWithUnderscores = true;
        SqlMapper.RemoveTypeMap(typeof(DateTimeOffset));
        SqlMapper.RemoveTypeMap(typeof(DateTimeOffset?));
        SqlMapper.AddTypeHandler(new Milliseconds());
        SqlMapper.AddTypeHandler(new AsJson<CardContent>());
        SqlMapper.AddTypeHandler(new AsJson<Names>());
        SqlMapper.AddTypeHandler(new AsJson<Pairs>());
        SqlMapper.AddTypeHandler(new AsJson<Integrations.Probes.Steps>());
        SqlMapper.AddTypeHandler(new AsJson<Incidents.CommandTeam>());
        SqlMapper.AddTypeHandler(new AsJson<Incidents.AlertInfo>());
    }

    /// <summary>An enum as it is stored. Dapper reads names, but would write numbers.</summary>
    public static string Stored(this Enum value) => value.ToString().ToLowerInvariant();

    public static string ToJson<T>(T value) => JsonSerializer.Serialize(value, JsonFormat.Compact);

    public static T FromJson<T>(string json) => JsonSerializer.Deserialize<T>(json, JsonFormat.Compact)!;

    private sealed class Milliseconds : SqlMapper.TypeHandler<DateTimeOffset>
    {
        public override void SetValue(IDbDataParameter parameter, DateTimeOffset value) =>
            (parameter.DbType, parameter.Value) = (DbType.Int64, value.ToUnixTimeMilliseconds());

        public override DateTimeOffset Parse(object value) =>
            DateTimeOffset.FromUnixTimeMilliseconds(Convert.ToInt64(value, CultureInfo.InvariantCulture));
    }

    private sealed class AsJson<T> : SqlMapper.TypeHandler<T>
    {
        public override void SetValue(IDbDataParameter parameter, T? value) =>
            (parameter.DbType, parameter.Value) = (DbType.String, ToJson(value));

        public override T Parse(object value) => FromJson<T>((string)value);
    }
}
