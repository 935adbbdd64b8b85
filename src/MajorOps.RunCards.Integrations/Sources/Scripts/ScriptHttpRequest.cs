using System.Net.Http.Headers;
using System.Text;

namespace MajorOps.RunCards.Integrations.Sources.Scripts;

/// <summary>Turns the options of a script's <c>http.request</c> into a request that stays under its endpoint.</summary>
internal static class ScriptHttpRequest
{
    public static HttpRequestMessage Create(Uri endpoint, LenientJson options)
    {
        var url = AppendPath(endpoint, options["path"].Text ?? "");
        if (!IsUnder(endpoint, url))
            throw new PayloadException("The path leads out of its endpoint.");

        var method = new HttpMethod(options["method"].Text?.ToUpperInvariant() ?? "GET");
        var request = new HttpRequestMessage(method, url);
        if (options["body"].Text is { } body)
            request.Content = new ByteArrayContent(Encoding.UTF8.GetBytes(body));
        if (endpoint.UserInfo.Length > 0)
            request.Headers.Authorization = CreateBasicAuthorization(endpoint.UserInfo);

        foreach (var (name, value) in options["headers"].ToLabels())
        {
            if (!IsReservedHeader(name))
                AddHeader(request, name, value, options);
        }
        return request;
    }

    // The endpoint's own query is kept, after that of the path.
    private static Uri AppendPath(Uri endpoint, string path)
    {
        var baseUrl = endpoint.GetLeftPart(UriPartial.Path);
        var hasSegments = path.Length > 0 && !path.StartsWith('?');
        var url = hasSegments ? $"{baseUrl.TrimEnd('/')}/{path.TrimStart('/')}" : baseUrl + path;
        var endpointQuery = path.Contains('?') ? endpoint.Query.Replace('?', '&') : endpoint.Query;
        return new Uri(url + endpointQuery);
    }

    private static bool IsUnder(Uri endpoint, Uri url)
    {
        if (url.Authority != endpoint.Authority)
            return false;

        var folder = endpoint.AbsolutePath.TrimEnd('/') + "/";
        return (url.AbsolutePath + "/").StartsWith(folder, StringComparison.Ordinal);
    }

    private static AuthenticationHeaderValue CreateBasicAuthorization(string userInfo)
    {
        var credentials = Encoding.UTF8.GetBytes(Uri.UnescapeDataString(userInfo));
        return new AuthenticationHeaderValue("Basic", Convert.ToBase64String(credentials));
    }

    private static bool IsReservedHeader(string name) =>
        name.ToLowerInvariant() is "host" or "content-length" or "transfer-encoding";

    private static void AddHeader(HttpRequestMessage request, string name, string value, LenientJson options)
    {
        if (value.Any(char.IsControl))
            throw new FormatException();

        var needsCharset = NeedsCharset(name, value, options);
        if (request.Headers.TryAddWithoutValidation(name, value))
            return;

        // .NET takes the headers that describe a body only on the content.
        request.Content ??= new ByteArrayContent([]);
        request.Content.Headers.TryAddWithoutValidation(name, needsCharset ? value + "; charset=UTF-8" : value);
    }

    private static bool NeedsCharset(string name, string value, LenientJson options) =>
        name.Equals("Content-Type", StringComparison.OrdinalIgnoreCase)
        && options["autoAppendCharset"].Text != "false"
        && !value.Contains("charset", StringComparison.OrdinalIgnoreCase);
}
