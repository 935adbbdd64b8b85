using System.Data.Common;
using System.Net.Sockets;
using Microsoft.Data.Sqlite;
using Npgsql;
using static SQLitePCL.raw;

namespace MajorOps.RunCards.Server.Platform.Storage;

internal sealed class DatabaseBusyException() : DbException(DatabaseFault.Busy);

internal sealed class DatabaseUnreachableException() : DbException(DatabaseFault.Unreachable);

/// <summary>Tells a database that is in trouble, and may recover, from a statement that is wrong.</summary>
internal static class DatabaseFault
{
    public const string Unreachable = "The database cannot be reached.";
    public const string Busy = "The database is busy: another write is taking too long.";
    private const string DiskFull = "The database's disk is full.";
    private const string ReadOnly = "The database is read-only.";

    // The classes of SQLSTATE for bad data, a broken constraint, bad SQL and a program limit.
    private static readonly string[] WrongStatementClasses = ["22", "23", "42", "54"];

    public static bool IsOutage(this Exception failure) => Reason(failure) is not null;

    /// <summary>Null for any other failure. It names no host or path, because anyone may be shown it.</summary>
    public static string? Reason(Exception failure) =>
        failure switch
        {
            SqliteException sqlite => SqliteReason(sqlite.SqliteErrorCode),
            PostgresException postgres => PostgresReason(postgres.SqlState),
            DatabaseBusyException => Busy,
            DbException or SocketException => Unreachable,
            _ => null,
        };

    private static string? SqliteReason(int code) =>
        code switch
        {
            SQLITE_FULL => DiskFull,
            SQLITE_IOERR => "The database's disk is full or failing.",
            SQLITE_READONLY => ReadOnly,
            SQLITE_BUSY or SQLITE_LOCKED => Busy,
            SQLITE_CORRUPT or SQLITE_NOTADB => "The database is damaged.",
            SQLITE_ERROR or SQLITE_TOOBIG or SQLITE_CONSTRAINT or SQLITE_MISMATCH => null,
            _ => Unreachable,
        };

    private static string? PostgresReason(string state) =>
        state switch
        {
            PostgresErrorCodes.DiskFull => DiskFull,
            PostgresErrorCodes.ReadOnlySqlTransaction => ReadOnly,
            // Our own triggers raise this, to keep a record from being rewritten.
            PostgresErrorCodes.RaiseException => null,
            _ when WrongStatementClasses.Contains(state[..2]) => null,
            _ => Unreachable,
        };
}
