using System.Text.Json;
using MajorOps.RunCards.Site;

namespace MajorOps.RunCards.Server.Platform.Http;

/// <summary>JSON that is written once and sent many times.</summary>
internal sealed class CachedJson(byte[] json) : IResult
{
    private readonly string _entityTag = $"\"{Theme.Hash(json)}\"";

    public static CachedJson From<T>(T value) => new(JsonSerializer.SerializeToUtf8Bytes(value, JsonFormat.Compact));

    public Task ExecuteAsync(HttpContext httpContext)
    {
        var response = httpContext.Response;
        response.ContentType = "application/json; charset=utf-8";
        response.Headers.ETag = _entityTag;
        return response.Body.WriteAsync(json).AsTask();
    }
}
