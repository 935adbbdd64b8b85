using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text.Json;

namespace MajorOps.RunCards.Server.Storage;

/// <summary>How many rows a table has, and a digest of them that is the same in any order and in either database.</summary>
internal sealed record Tally(long Rows, string Digest);

/// <summary>A table as a SQLite database describes it. Both databases have the same, so this serves for either.</summary>
internal sealed record Table(
    string Name,
    List<(string Name, string Type)> Columns,
    List<(string Table, string From, string To)> References
)
{
    private const int RowsAtOnce = 500;

    /// <summary>Each after those that it refers to.</summary>
    public static async Task<List<Table>> AllOf(Session sqlite)
    {
        var (left, ordered) = (new List<Table>(), new List<Table>());
        foreach (
            var name in await sqlite.All<string>(
                $"SELECT name FROM sqlite_master WHERE type = 'table' AND name NOT LIKE 'sqlite%' AND name NOT IN ('schema_migrations', '{Backups.Manifest}') ORDER BY name"
            )
        )
        {
            left.Add(
                new(
                    name,
                    await sqlite.All<(string, string)>(
                        "SELECT name, type FROM pragma_table_info(@name) ORDER BY cid",
                        new { name }
                    ),
                    await sqlite.All<(string, string, string)>(
                        """SELECT "table", "from", "to" FROM pragma_foreign_key_list(@name)""",
                        new { name }
                    )
                )
            );
        }
        if (
            !left.SelectMany(table => table.Columns.Select(column => column.Name).Append(table.Name))
                .All(name => name.All(c => char.IsAsciiLetterOrDigit(c) || c == '_'))
        )
            throw new RefusalException("It has a table or column that is not one of runcards'.");
        while (left.Count > 0)
        {
            ordered.Add(
                left.First(table =>
                    table.References.TrueForAll(it =>
                        it.Table == table.Name || ordered.Exists(done => done.Name == it.Table)
                    )
                )
            );
            left.Remove(ordered[^1]);
        }
        return ordered;
    }

    public Task<Tally> Count(Session db) => Read(db, _ => Task.CompletedTask);

    /// <summary>Returns the tally of what was read.</summary>
    public Task<Tally> Copy(Session from, Session to)
    {
        string[] names = [.. Columns.Select((_, at) => $"p{at}")];
        return Read(from, rows =>
            to.RunEach(
                $"INSERT INTO {Name} ({ColumnList()}) VALUES ({string.Join(", ", names.Select(name => "@" + name))})",
                names,
                ParentsFirst(rows)
            )
        );
    }

    private string ColumnList() => string.Join(", ", Columns.Select(column => $"\"{column.Name}\""));

    // Rows that refer to each other are taken all at once.
    private async Task<Tally> Read(Session db, Func<List<object?[]>, Task> take)
    {
        var (count, sum, rows, isTree) = (
            0L,
            UInt128.Zero,
            new List<object?[]>(),
            References.Exists(it => it.Table == Name)
        );
        await foreach (var row in db.Stream($"SELECT {ColumnList()} FROM {Name}"))
        {
            rows.Add([
                .. row.Select(
                    (value, at) =>
                        value is long flag && Columns[at].Type == "BOOLEAN" ? flag != 0
                        : value is int small ? (long)small
                        : value
                ),
            ]);
            (count, sum) = (
                count + 1,
                unchecked(
                    sum
                    + BinaryPrimitives.ReadUInt128LittleEndian(
                        SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(rows[^1]))
                    )
                )
            );
            if (rows.Count < RowsAtOnce || isTree)
                continue;
            await take(rows);
            rows.Clear();
        }
        await take(rows);
        return new(count, $"{sum:x32}");
    }

    private IEnumerable<object?[]> ParentsFirst(List<object?[]> rows)
    {
        if (References.FindAll(it => it.Table == Name) is not [var (_, from, to)])
            return rows;
        var (child, key) = (
            Columns.FindIndex(column => column.Name == from),
            Columns.FindIndex(column => column.Name == to)
        );
        var byKey = rows.ToDictionary(row => row[key]!);
        return rows.OrderBy(row =>
        {
            var depth = 0;
            for (
                var parent = row[child];
                parent is not null && depth <= rows.Count;
                parent = byKey.GetValueOrDefault(parent)?[child]
            )
                depth++;
            return depth;
        });
    }
}
