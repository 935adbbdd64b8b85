using Microsoft.AspNetCore.Http.Features;

namespace MajorOps.RunCards.Server.Platform.Pages;

/// <summary>Reads a form that a page sent, and answers it.</summary>
internal static class Forms
{
    // The card editor has a field for each entry of each list.
    private const int MaxFields = 5000;

    public static async Task<IFormCollection> ReadForm(this HttpContext http)
    {
        if (!http.Request.HasFormContentType)
            throw ProblemException.Malformed("This address takes a form. Programs use /api/v1.");

        return await http.Request.ReadFormAsync(new FormOptions { ValueCountLimit = MaxFields }, http.RequestAborted);
    }

    /// <summary>Null for a field that is blank or missing.</summary>
    public static string? Text(this IFormCollection form, string name) => form[name].ToString().Trim().NullIfEmpty();

    public static int? Number(this IFormCollection form, string name) =>
        int.TryParse(form[name], out var number) ? number : null;

    /// <summary>Ends a form's POST, so that a reload does not send it again.</summary>
    public static IResult SeeOther(this HttpContext http, string path)
    {
        http.Response.Headers.Location = http.Request.PathBase + path;
        return Results.StatusCode(StatusCodes.Status303SeeOther);
    }
}
