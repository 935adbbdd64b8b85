using System.Text.Json;
using MajorOps.RunCards.Documents;
using MajorOps.RunCards.Text;
using Microsoft.Extensions.Options;
using Microsoft.IdentityModel.Tokens;

namespace MajorOps.RunCards.Server.Features.People;

/// <summary>
/// The issuer's signing keys. The last ones stay in use while it is down. The <c>ConfigurationManager</c> behind
/// ASP.NET's JWT handler does not wait for its refresh, so it refuses the first request after the issuer changes keys.
/// </summary>
internal sealed partial class IssuerKeys(IOptions<AccessSettings> access, TimeProvider clock, ILogger<IssuerKeys> log)
    : IDisposable
{
    private static readonly TimeSpan MaxAge = TimeSpan.FromHours(1);

    // Made-up key ids must not turn into a flood of requests to the issuer.
    private static readonly TimeSpan MinFetchInterval = TimeSpan.FromSeconds(5);

    private readonly HttpClient _http = new()
    {
        Timeout = TimeSpan.FromSeconds(5),
        MaxResponseContentBufferSize = TextFile.MaxBytes,
    };
    private readonly Lock _fetchLock = new();
    private volatile IList<SecurityKey> _keys = [];
    private Task _fetch = Task.CompletedTask;
    private DateTimeOffset _fetchedAt;

    public IList<SecurityKey> Current => _keys;

    /// <summary>Keys fetched in the clear could be anyone's.</summary>
    public static bool IsSecureAddress(string url)
    {
        if (!Urls.IsWeb(url))
            return false;

        var address = new Uri(url);
        return address.Scheme == Uri.UriSchemeHttps || address.IsLoopback;
    }

    public void RefreshInBackgroundIfOld() => _ = RefreshIfOlderThan(MaxAge);

    public Task RefreshForUnknownKey() => RefreshIfOlderThan(MinFetchInterval);

    public void Dispose() => _http.Dispose();

    private static bool IsFetchFailure(Exception failure) =>
        failure
            is HttpRequestException
                or TaskCanceledException
                or JsonException
                or ArgumentException
                or KeyNotFoundException
                or InvalidOperationException;

    private Task RefreshIfOlderThan(TimeSpan age)
    {
        lock (_fetchLock)
        {
            var now = clock.GetUtcNow();
            if (_fetch.IsCompleted && now - _fetchedAt >= age)
            {
                _fetchedAt = now;
                _fetch = Task.Run(Fetch);
            }

            return _fetch;
        }
    }

    private async Task Fetch()
    {
        try
        {
            var url = await FindKeysUrl();
            var json = await _http.GetStringAsync(url);
            var keys = new JsonWebKeySet(json).GetSigningKeys();
            if (keys.Count > 0)
                _keys = keys;
        }
        catch (Exception failure) when (IsFetchFailure(failure))
        {
            LogCannotFetch(failure.Message);
        }
    }

    private async Task<string> FindKeysUrl()
    {
        if (!string.IsNullOrEmpty(access.Value.JwksUrl))
            return access.Value.JwksUrl;

        var issuer = access.Value.Issuer!.TrimEnd('/');
        if (issuer.EndsWith(".cloudflareaccess.com", StringComparison.OrdinalIgnoreCase))
            return issuer + "/cdn-cgi/access/certs";

        var discovery = await _http.GetStringAsync(issuer + "/.well-known/openid-configuration");
        var url = JsonElement.Parse(discovery).GetProperty("jwks_uri").ToString();
        if (!IsSecureAddress(url))
            throw new InvalidOperationException("Its jwks_uri is not an https address.");

        return url;
    }

    [LoggerMessage(
        Level = LogLevel.Warning,
        Message = "The single sign-on keys could not be fetched, so the last ones stay in use. {Reason}"
    )]
    private partial void LogCannotFetch(string reason);
}
