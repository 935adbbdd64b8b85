namespace MajorOps.RunCards.Server.Platform.Backups;

/// <summary>The tables as a SQLite database describes them. Both databases have the same, so this serves for either.</summary>
internal static class BackupSchema
{
    /// <summary>Each comes after those that it refers to.</summary>
    public static async Task<List<BackupTable>> ReadTables(Session sqlite)
    {
        var names = await sqlite.All<string>(
            $"""
            SELECT name
            FROM sqlite_master
            WHERE type = 'table' AND name NOT LIKE 'sqlite%' AND name NOT IN ('schema_migrations', '{Backup.Manifest}')
            ORDER BY name
            """
        );

        var tables = new List<BackupTable>();
        foreach (var name in names)
            tables.Add(await ReadTable(sqlite, name));

        // These names come from a file, and go into SQL.
        if (!tables.TrueForAll(HasPlainNames))
            throw new UserFacingException("It has a table or column that is not one of runcards'.");

        return InOrderOfReference(tables);
    }

    /// <summary>The order in which tables can be emptied.</summary>
    public static IEnumerable<string> ChildrenFirst(List<BackupTable> tables) =>
        tables.Select(table => table.Name).Reverse();

    private static async Task<BackupTable> ReadTable(Session sqlite, string name)
    {
        var columns = await sqlite.All<TableColumn>(
            "SELECT name, type FROM pragma_table_info(@name) ORDER BY cid",
            new { name }
        );
        var foreignKeys = await sqlite.All<ForeignKey>(
            """SELECT "table", "from", "to" FROM pragma_foreign_key_list(@name)""",
            new { name }
        );
        return new BackupTable(name, columns, foreignKeys);
    }

    private static bool HasPlainNames(BackupTable table) =>
        IsPlainName(table.Name) && table.Columns.TrueForAll(column => IsPlainName(column.Name));

    private static bool IsPlainName(string name) =>
        name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '_');

    private static List<BackupTable> InOrderOfReference(List<BackupTable> tables)
    {
        var waiting = new List<BackupTable>(tables);
        var ordered = new List<BackupTable>();
        while (waiting.Count > 0)
        {
            var next = waiting.First(CanComeNext);
            waiting.Remove(next);
            ordered.Add(next);
        }

        return ordered;

        bool CanComeNext(BackupTable table) =>
            table.ForeignKeys.TrueForAll(key =>
                key.Table == table.Name || ordered.Exists(done => done.Name == key.Table)
            );
    }
}
