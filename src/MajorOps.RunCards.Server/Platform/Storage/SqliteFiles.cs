using Dapper;
using Microsoft.Data.Sqlite;
using static SQLitePCL.raw;

namespace MajorOps.RunCards.Server.Platform.Storage;

/// <summary>A SQLite database as files on disk.</summary>
internal static class SqliteFiles
{
    /// <summary>The database, and what SQLite keeps beside it.</summary>
    public static IEnumerable<string> List(string path) => [path, path + "-wal", path + "-shm", path + "-journal"];

    /// <summary>It will hold phone numbers and token hashes.</summary>
    public static void CreateForOwnerOnly(string path)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        var options = new FileStreamOptions
        {
            Mode = FileMode.OpenOrCreate,
            Access = FileAccess.Write,
            Share = FileShare.ReadWrite,
        };
        if (!OperatingSystem.IsWindows())
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        new FileStream(path, options).Dispose();
    }

    public static void Move(string path, string newPath)
    {
        foreach (var (from, to) in List(path).Zip(List(newPath)))
        {
            if (File.Exists(from))
                File.Move(from, to);
        }
    }

    public static async Task<bool> IsDamaged(string path)
    {
        try
        {
            await using var dialect = new SqliteDialect(path);
            await using var connection = await dialect.Connect(CancellationToken.None);
            var verdict = await connection.ExecuteScalarAsync<string>("PRAGMA integrity_check(1)");
            return verdict != "ok";
        }
        catch (SqliteException failure) when (failure.SqliteErrorCode is SQLITE_CORRUPT or SQLITE_NOTADB)
        {
            return true;
        }
    }
}
