using System.Buffers.Text;
using System.ComponentModel;
using System.Globalization;
using System.Text;
using Microsoft.AspNetCore.Mvc;

namespace MajorOps.RunCards.Server.Api;

internal sealed record Listing<T>(IReadOnlyList<T> Items, string? NextCursor)
{
    public Listing<TOther> Select<TOther>(Func<T, TOther> convert) => new([.. Items.Select(convert)], NextCursor);
}

/// <summary>Which page of a list is wanted. A cursor is the last key of the page before, so rows added meanwhile shift nothing.</summary>
internal sealed record Paging
{
    public const int Most = 500;

    private const string Mark = "after ";

    [FromQuery(Name = "limit"), Description("Items on a page: 50 by default, 500 at most.")]
    public int? Limit { get; init; }

    [FromQuery(Name = "cursor"), Description("The nextCursor of the page before.")]
    public string? Cursor { get; init; }

    public static Paging Of(int limit, string? cursor = null) => new() { Limit = limit, Cursor = cursor };

    /// <summary>One row more than the page holds, which tells whether another follows.</summary>
    public int RowsToFetch() => Size() + 1;

    /// <summary>The key to start after; empty for the first page.</summary>
    public string After() =>
        string.IsNullOrEmpty(Cursor) ? ""
        : Base64Url.IsValid(Cursor)
        && Encoding.UTF8.GetString(Base64Url.DecodeFromChars(Cursor)) is var text
        && text.StartsWith(Mark, StringComparison.Ordinal)
        && !text.Contains('\0')
            ? text[Mark.Length..]
        : throw BadCursor();

    /// <summary>For lists that count down: the number to start below.</summary>
    public int Below() => AfterNumber() ?? int.MaxValue;

    public int? AfterNumber() =>
        After() is var key && key == "" ? null
        : int.TryParse(key, CultureInfo.InvariantCulture, out var number) ? number
        : throw BadCursor();

    /// <summary>For lists in time order, whose key is <see cref="KeyAt"/>.</summary>
    public (long Milliseconds, string Id)? AfterMoment() =>
        After() is var key && key == "" ? null
        : key.Split(' ') is [var time, var id] && long.TryParse(time, CultureInfo.InvariantCulture, out var at)
            ? (at, id)
        : throw BadCursor();

    public static string KeyAt(DateTimeOffset instant, string id) =>
        string.Create(CultureInfo.InvariantCulture, $"{instant.ToUnixTimeMilliseconds()} {id}");

    public Listing<T> Cut<T>(IReadOnlyList<T> rows, Func<T, object> key) =>
        rows.Count <= Size()
            ? new(rows, null)
            : new(
                [.. rows.Take(Size())],
                Base64Url.EncodeToString(
                    Encoding.UTF8.GetBytes(
                        string.Create(CultureInfo.InvariantCulture, $"{Mark}{key(rows[Size() - 1])}")
                    )
                )
            );

    private int Size() =>
        Limit is < 1
            ? throw ProblemException.Malformed($"'limit' must be from 1 to {Most}.")
            : Math.Min(Limit ?? 50, Most);

    private static ProblemException BadCursor() =>
        ProblemException.Malformed("'cursor' is not one that this list gave out. Start again without it.");
}
