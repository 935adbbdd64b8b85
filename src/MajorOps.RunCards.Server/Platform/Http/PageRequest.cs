using System.Buffers.Text;
using System.ComponentModel;
using System.Globalization;
using System.Text;
using Microsoft.AspNetCore.Mvc;

namespace MajorOps.RunCards.Server.Platform.Http;

/// <summary>One page of a list.</summary>
internal sealed record Listing<T>(IReadOnlyList<T> Items, string? NextCursor)
{
    public Listing<TOther> Select<TOther>(Func<T, TOther> convert) => new([.. Items.Select(convert)], NextCursor);
}

/// <summary>A row's place in a list that is in time order.</summary>
internal sealed record TimeKey(long Milliseconds, string Id)
{
    public static string Format(DateTimeOffset instant, string id) =>
        string.Create(CultureInfo.InvariantCulture, $"{instant.ToUnixTimeMilliseconds()} {id}");
}

/// <summary>
/// Which page of a list is wanted. A cursor is the last key of the page before, so rows added meanwhile shift nothing.
/// </summary>
internal sealed record PageRequest
{
    public const int MaxLimit = 500;
    private const int DefaultLimit = 50;
    private const string CursorPrefix = "after ";

    public static readonly PageRequest Largest = First(MaxLimit);

    [FromQuery(Name = "limit"), Description("Items on a page: 50 by default, 500 at most.")]
    public int? Limit { get; init; }

    [FromQuery(Name = "cursor"), Description("The nextCursor of the page before.")]
    public string? Cursor { get; init; }

    public static PageRequest First(int limit) => new() { Limit = limit };

    public static PageRequest From(string? cursor, int limit) => new() { Limit = limit, Cursor = cursor };

    /// <summary>One row more than the page holds, which tells whether another follows.</summary>
    public int RowsToFetch() => Size() + 1;

    /// <summary>The key to start after; empty for the first page.</summary>
    public string AfterKey()
    {
        if (string.IsNullOrEmpty(Cursor))
            return "";
        if (!Base64Url.IsValid(Cursor))
            throw BadCursor();

        var text = Encoding.UTF8.GetString(Base64Url.DecodeFromChars(Cursor));
        if (!text.StartsWith(CursorPrefix, StringComparison.Ordinal) || text.Contains('\0'))
            throw BadCursor();

        return text[CursorPrefix.Length..];
    }

    /// <summary>For lists that count up; null for the first page.</summary>
    public int? AfterNumber()
    {
        var key = AfterKey();
        if (key == "")
            return null;
        if (!int.TryParse(key, CultureInfo.InvariantCulture, out var number))
            throw BadCursor();

        return number;
    }

    /// <summary>For lists that count down: the number to start below.</summary>
    public int BelowNumber() => AfterNumber() ?? int.MaxValue;

    /// <summary>For lists in time order; null for the first page.</summary>
    public TimeKey? AfterTime()
    {
        var key = AfterKey();
        if (key == "")
            return null;

        var parts = key.Split(' ');
        if (parts.Length != 2 || !long.TryParse(parts[0], CultureInfo.InvariantCulture, out var milliseconds))
            throw BadCursor();

        return new TimeKey(milliseconds, parts[1]);
    }

    /// <summary>Takes the rows that were fetched, and gives a cursor if there were more than fit.</summary>
    public Listing<T> ToListing<T>(IReadOnlyList<T> rows, Func<T, object> key)
    {
        var size = Size();
        if (rows.Count <= size)
            return new Listing<T>(rows, NextCursor: null);

        var lastKey = key(rows[size - 1]);
        var cursor = string.Create(CultureInfo.InvariantCulture, $"{CursorPrefix}{lastKey}");
        return new Listing<T>([.. rows.Take(size)], Base64Url.EncodeToString(Encoding.UTF8.GetBytes(cursor)));
    }

    private static ProblemException BadCursor() =>
        ProblemException.Malformed("'cursor' is not one that this list gave out. Start again without it.");

    private int Size()
    {
        if (Limit < 1)
            throw ProblemException.Malformed($"'limit' must be from 1 to {MaxLimit}.");

        return Math.Min(Limit ?? DefaultLimit, MaxLimit);
    }
}
