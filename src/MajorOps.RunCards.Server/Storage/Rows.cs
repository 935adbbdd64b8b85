using System.Reflection;
using System.Text.Json;
using Dapper;

namespace MajorOps.RunCards.Server.Storage;

/// <summary>A property that is joined or computed when its record is read.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class NotStoredAttribute : Attribute;

/// <summary>Writes a record whose settable properties are its table's columns. Table names come from the code, never from input.</summary>
internal static class Rows
{
    extension(Session db)
    {
        public async Task<T> Add<T>(string table, T row)
        {
            await db.Run($"INSERT INTO {table} {Columns<T>.Values}", Columns<T>.Of(row));
            return row;
        }

        /// <summary>Adds the row, or replaces the one with its id.</summary>
        public async Task<T> Put<T>(string table, T row)
        {
            await db.Run(
                $"INSERT INTO {table} {Columns<T>.Values} ON CONFLICT (id) DO UPDATE SET {Columns<T>.Updates}",
                Columns<T>.Of(row)
            );
            return row;
        }

        /// <summary>As <see cref="Put"/>, with one prepared statement for them all.</summary>
        public Task PutAll<T>(string table, IEnumerable<T> rows) =>
            db.RunEach(
                $"INSERT INTO {table} {Columns<T>.Values} ON CONFLICT (id) DO UPDATE SET {Columns<T>.Updates}",
                Columns<T>.Names,
                rows.Select(Columns<T>.ValuesOf)
            );
    }

    private static class Columns<T>
    {
        private static readonly PropertyInfo[] Stored =
        [
            .. typeof(T)
                .GetProperties()
                .Where(property => property.CanWrite && !property.IsDefined(typeof(NotStoredAttribute))),
        ];
        private static readonly string[] Quoted =
        [
            .. Stored.Select(property => $"\"{JsonNamingPolicy.SnakeCaseLower.ConvertName(property.Name)}\""),
        ];

        public static string Values { get; } =
            $"({string.Join(", ", Quoted)}) VALUES ({string.Join(", ", Stored.Select(property => "@" + property.Name))})";

        public static string Updates { get; } =
            string.Join(", ", Quoted.Where(name => name != "\"id\"").Select(name => $"{name} = excluded.{name}"));

        public static string[] Names { get; } = [.. Stored.Select(property => property.Name)];

        public static DynamicParameters Of(T row) => new(Names.Zip(ValuesOf(row)).ToDictionary());

        public static object?[] ValuesOf(T row) => Array.ConvertAll(Stored, property => property.GetValue(row) switch
                {
                    Lifecycles.Phase phase => (int)phase,
                    Enum value => value.Stored(),
                    DateTimeOffset instant => instant.ToUnixTimeMilliseconds(),
                    (null or string or ValueType) and var plain => plain,
                    var whole => ColumnTypes.ToJson(whole),
                });
    }
}
