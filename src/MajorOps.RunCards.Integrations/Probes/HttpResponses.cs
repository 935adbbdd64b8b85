using MajorOps.RunCards.Documents;
using MajorOps.RunCards.Integrations.Sources;

namespace MajorOps.RunCards.Integrations.Probes;

/// <summary>Reads what a checked server has answered.</summary>
internal static class HttpResponses
{
    public static string DescribeStatus(HttpResponseMessage response)
    {
        // The standard phrase for the code, and not the other side's own.
        using var standard = new HttpResponseMessage(response.StatusCode);
        return $"HTTP {(int)response.StatusCode} {standard.ReasonPhrase}".Trim();
    }

    /// <summary>Null when it is too long.</summary>
    public static async Task<string?> ReadBody(HttpResponseMessage response, CancellationToken cancellation)
    {
        try
        {
            await response.Content.LoadIntoBufferAsync(TextFile.MaxBytes, cancellation);
            var bytes = await response.Content.ReadAsByteArrayAsync(cancellation);
            return Payload.Decode(bytes, response.Content.Headers.ContentType?.ToString());
        }
        catch (HttpRequestException e) when (e.HttpRequestError == HttpRequestError.ConfigurationLimitExceeded)
        {
            return null;
        }
    }
}
