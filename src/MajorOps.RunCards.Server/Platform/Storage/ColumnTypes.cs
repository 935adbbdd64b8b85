using System.Data;
using System.Globalization;
using Dapper;

namespace MajorOps.RunCards.Server.Platform.Storage;

/// <summary>How values that SQL lacks are kept, the same way in both databases.</summary>
internal static class ColumnTypes
{
    // Dapper's handlers are shared by the whole process, and cannot be added from two threads at once.
    private static readonly Lock HandlersLock = new();

    public static void Register()
    {
        lock (HandlersLock)
        {
            DefaultTypeMap.MatchNamesWithUnderscores = true;
            SqlMapper.RemoveTypeMap(typeof(DateTimeOffset));
            SqlMapper.RemoveTypeMap(typeof(DateTimeOffset?));
            SqlMapper.AddTypeHandler(new MillisecondsHandler());
        }

        StoreAsJson<StringList>();
        StoreAsJson<StringMap>();
    }

    /// <summary>Lets a row have a property of this type, kept as JSON in one column.</summary>
    public static void StoreAsJson<T>()
    {
        lock (HandlersLock)
        {
            if (!SqlMapper.HasTypeHandler(typeof(T)))
                SqlMapper.AddTypeHandler(new JsonHandler<T>());
        }
    }

    /// <summary>An enum as it is stored. Dapper reads names, but would write numbers.</summary>
    public static string ToLowerName(this Enum value) => value.ToString().ToLowerInvariant();

    /// <summary>Instants are stored to the millisecond, and must compare equal after being read back.</summary>
    public static DateTimeOffset ToStoredPrecision(this DateTimeOffset instant) =>
        DateTimeOffset.FromUnixTimeMilliseconds(instant.ToUnixTimeMilliseconds());

    private sealed class MillisecondsHandler : SqlMapper.TypeHandler<DateTimeOffset>
    {
        public override void SetValue(IDbDataParameter parameter, DateTimeOffset value)
        {
            parameter.DbType = DbType.Int64;
            parameter.Value = value.ToUnixTimeMilliseconds();
        }

        public override DateTimeOffset Parse(object value) =>
            DateTimeOffset.FromUnixTimeMilliseconds(Convert.ToInt64(value, CultureInfo.InvariantCulture));
    }

    private sealed class JsonHandler<T> : SqlMapper.TypeHandler<T>
    {
        public override void SetValue(IDbDataParameter parameter, T? value)
        {
            parameter.DbType = DbType.String;
            parameter.Value = StoredJson.Write(value);
        }

        public override T Parse(object value) => StoredJson.Read<T>((string)value);
    }
}
