using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text.Json;

namespace MajorOps.RunCards.Server.Platform.Backups;

/// <summary>A table's row count, and a digest of its rows that is the same in any order and in either database.</summary>
internal sealed record TableChecksum(long Rows, string Digest);

internal sealed record TableColumn
{
    public required string Name { get; init; }
    public required string Type { get; init; }
}

internal sealed record ForeignKey
{
    public required string Table { get; init; }
    public required string From { get; init; }
    public required string To { get; init; }
}

/// <summary>One table, which can be copied between any two databases, and checked in each.</summary>
internal sealed record BackupTable(string Name, List<TableColumn> Columns, List<ForeignKey> ForeignKeys)
{
    private const int RowsPerBatch = 500;

    private string ColumnList => string.Join(", ", Columns.Select(column => $"\"{column.Name}\""));

    public Task<TableChecksum> Checksum(Session db) => ReadInBatches(db, _ => Task.CompletedTask);

    /// <summary>Returns the checksum of what was read.</summary>
    public Task<TableChecksum> Copy(Session from, Session to)
    {
        string[] names = [.. Enumerable.Range(0, Columns.Count).Select(index => $"p{index}")];
        var parameters = string.Join(", ", names.Select(name => "@" + name));
        var insert = $"INSERT INTO {Name} ({ColumnList}) VALUES ({parameters})";
        return ReadInBatches(from, rows => to.RunEach(insert, names, ParentsFirst(rows)));
    }

    private static UInt128 Hash(object?[] row)
    {
        var hash = SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(row));
        return BinaryPrimitives.ReadUInt128LittleEndian(hash);
    }

    private async Task<TableChecksum> ReadInBatches(Session db, Func<List<object?[]>, Task> takeBatch)
    {
        // Rows that refer to each other are taken all at once.
        var refersToItself = ForeignKeys.Exists(key => key.Table == Name);
        var batch = new List<object?[]>();
        var count = 0L;
        var sumOfHashes = UInt128.Zero;

        await foreach (var values in db.Stream($"SELECT {ColumnList} FROM {Name}"))
        {
            object?[] row = [.. values.Select(Normalise)];
            batch.Add(row);
            count++;
            sumOfHashes = unchecked(sumOfHashes + Hash(row));

            if (batch.Count >= RowsPerBatch && !refersToItself)
            {
                await takeBatch(batch);
                batch.Clear();
            }
        }

        await takeBatch(batch);
        return new TableChecksum(count, $"{sumOfHashes:x32}");
    }

    // SQLite gives a boolean as a number, and PostgreSQL has two sizes of number.
    private object? Normalise(object? value, int column) =>
        value switch
        {
            long flag when Columns[column].Type == "BOOLEAN" => flag != 0,
            int small => (long)small,
            _ => value,
        };

    private IEnumerable<object?[]> ParentsFirst(List<object?[]> rows)
    {
        var ownKeys = ForeignKeys.FindAll(key => key.Table == Name);
        if (ownKeys.Count != 1)
            return rows;

        var parentColumn = Columns.FindIndex(column => column.Name == ownKeys[0].From);
        var idColumn = Columns.FindIndex(column => column.Name == ownKeys[0].To);
        var rowsById = rows.ToDictionary(row => row[idColumn]!);
        return rows.OrderBy(Depth);

        int Depth(object?[] row)
        {
            var depth = 0;
            var parentId = row[parentColumn];

            // The bound ends a loop of parents, which a damaged file could hold.
            while (parentId is not null && depth <= rows.Count)
            {
                depth++;
                parentId = rowsById.GetValueOrDefault(parentId)?[parentColumn];
            }

            return depth;
        }
    }
}
