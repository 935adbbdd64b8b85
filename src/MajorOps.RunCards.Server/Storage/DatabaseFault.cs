using System.Data.Common;
using System.Net.Sockets;
using Microsoft.Data.Sqlite;
using Npgsql;

namespace MajorOps.RunCards.Server.Storage;

internal sealed class DatabaseBusyException() : DbException("The database is busy: another write is taking too long.");

internal sealed class DatabaseAwayException() : DbException(DatabaseFault.Unreachable);

/// <summary>Tells a database that is in trouble, and may recover, from a statement that is wrong.</summary>
internal static class DatabaseFault
{
    public const string Unreachable = "The database cannot be reached.";

    public static bool IsOutage(this Exception failure) => Reason(failure) is not null;

    /// <summary>Null for any other failure. It names no host or path, because anyone may be shown it.</summary>
    public static string? Reason(Exception failure) =>
        failure switch
        {
            SqliteException { SqliteErrorCode: 13 } or PostgresException { SqlState: PostgresErrorCodes.DiskFull } =>
                "The database's disk is full.",
            SqliteException { SqliteErrorCode: 10 } => "The database's disk is full or failing.",
            SqliteException { SqliteErrorCode: 8 }
            or PostgresException { SqlState: PostgresErrorCodes.ReadOnlySqlTransaction } =>
                "The database is read-only.",
            SqliteException { SqliteErrorCode: 5 or 6 } or DatabaseBusyException => new DatabaseBusyException().Message,
            SqliteException { SqliteErrorCode: 11 or 26 } => "The database is damaged.",
            SqliteException { SqliteErrorCode: 1 or 18 or 19 or 20 }
            or PostgresException { SqlState: ['2', '2' or '3', ..] or ['4', '2', ..] or ['5', '4', ..] or "P0001" } =>
                null,
            DbException or SocketException => Unreachable,
            _ => null,
        };
}
