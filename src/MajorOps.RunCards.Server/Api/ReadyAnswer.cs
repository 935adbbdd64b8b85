using System.Text.Json;
using MajorOps.RunCards.Site;

namespace MajorOps.RunCards.Server.Api;

/// <summary>JSON that is written once and sent many times.</summary>
internal sealed class ReadyAnswer(byte[] json) : IResult
{
    private readonly string _tag = $"\"{Theme.Hash(json)}\"";

    public static ReadyAnswer Of<T>(T value) => new(JsonSerializer.SerializeToUtf8Bytes(value, JsonFormat.Compact));

    public Task ExecuteAsync(HttpContext httpContext)
    {
        (httpContext.Response.ContentType, httpContext.Response.Headers.ETag) = (
            "application/json; charset=utf-8",
            _tag
        );
        return httpContext.Response.Body.WriteAsync(json).AsTask();
    }
}
