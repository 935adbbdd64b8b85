using MajorOps.RunCards.Site;
using Microsoft.AspNetCore.StaticFiles;
using Microsoft.Net.Http.Headers;

namespace MajorOps.RunCards.Server.Features.Site;

internal sealed record HostedFile(byte[] Content)
{
    private static readonly FileExtensionContentTypeProvider ContentTypes = new();

    private EntityTagHeaderValue ETag => field ??= new EntityTagHeaderValue($"\"{Theme.Hash(Content)}\"");

    public IResult ToResult(HttpResponse response, string path)
    {
        response.Headers.CacheControl = "private, no-cache";
        return Results.Bytes(Content, ContentTypeOf(path), entityTag: ETag);
    }

    private static string ContentTypeOf(string path)
    {
        if (!ContentTypes.TryGetContentType(path, out var type))
            return "application/octet-stream";

        var isText = type.StartsWith("text/", StringComparison.Ordinal);
        return isText ? $"{type}; charset=utf-8" : type;
    }
}
