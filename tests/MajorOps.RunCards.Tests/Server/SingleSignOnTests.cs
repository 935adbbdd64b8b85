using System.Security.Cryptography;
using System.Text.Json;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;

namespace MajorOps.RunCards.Tests.Server;

/// <summary>Against an issuer on loopback that publishes its keys as Cloudflare Access and OIDC do.</summary>
public sealed class SingleSignOnTests : IAsyncLifetime, IDisposable
{
    private readonly Workspace _files = new();
    private readonly RsaSecurityKey _key = NewKey("first");
    private StaticHost _issuer = null!;

    public async Task InitializeAsync()
    {
        _issuer = await StaticHost.Start(_files.Root);
        _issuer.Fault = http =>
            http.Response.Body.WriteAsync(
                    File.ReadAllBytes(
                        _files[
                            http.Request.Path.Value!.EndsWith("configuration", StringComparison.Ordinal)
                                ? "discovery"
                                : "certs"
                        ]
                    )
                )
                .AsTask();
        _files.Write("discovery", JsonSerializer.Serialize(new { jwks_uri = _issuer.Url + "cdn-cgi/access/certs" }));
        Publish(_key);
    }

    public async Task DisposeAsync() => await _issuer.DisposeAsync();

    public void Dispose() => _files.Dispose();

    private static RsaSecurityKey NewKey(string id) => new(RSA.Create(2048)) { KeyId = id };

    private void Publish(RsaSecurityKey key)
    {
        var parts = key.Rsa.ExportParameters(includePrivateParameters: false);
        var jwk = new
        {
            kid = key.KeyId,
            kty = "RSA",
            alg = "RS256",
            use = "sig",
            e = Base64UrlEncoder.Encode(parts.Exponent),
            n = Base64UrlEncoder.Encode(parts.Modulus),
        };
        _files.Write(
            "certs",
            JsonSerializer.Serialize(new { keys = new[] { jwk }, public_cert = new { kid = key.KeyId } })
        );
    }

    private Task<TestServer> Start(params string[] more) =>
        TestServer.Start("sqlite", [$"Access:Issuer={_issuer.Url}", "Access:Audience=cards", .. more]);

    private string Jwt(
        string email,
        SecurityKey? key = null,
        string algorithm = "RS256",
        params (string Name, object? Value)[] changes
    )
    {
        var claims = new Dictionary<string, object?>
        {
            ["iss"] = _issuer.Url,
            ["aud"] = new[] { "other", "cards" },
            ["email"] = email,
            ["exp"] = Project.Now.AddDays(1).ToUnixTimeSeconds(),
        };
        foreach (var (name, value) in changes)
            claims[name] = value;
        var (handler, payload) = (
            new JsonWebTokenHandler { SetDefaultTimesOnTokenCreation = false },
            JsonSerializer.Serialize(claims.Where(claim => claim.Value is not null).ToDictionary())
        );
        return algorithm == "none"
            ? handler.CreateToken(payload)
            : handler.CreateToken(payload, new SigningCredentials(key ?? _key, algorithm));
    }

    private static Task<Answer> Me(TestServer server, string jwt) =>
        server.With(null).Get("me", ("Cf-Access-Jwt-Assertion", jwt));

    [Fact]
    public async Task Signature_issuer_audience_and_expiry_are_all_checked()
    {
        await using var server = await Start();
        var email = server.Mim.Email;
        Assert.Equal("mim", (await Me(server, Jwt(email.ToUpperInvariant()))).Is(200)["role"]);
        (await server.With(Jwt(email)).Get("me")).Is(200);

        string[] wrong =
        [
            Jwt(email, NewKey("first")),
            Jwt(email, algorithm: "none"),
            Jwt(email, new SymmetricSecurityKey(_key.Rsa.ExportSubjectPublicKeyInfo()) { KeyId = "first" }, "HS256"),
            Jwt(email, changes: ("iss", "https://other.example")),
            Jwt(email, changes: ("aud", new[] { "other" })),
            Jwt(email, changes: ("exp", Project.Now.AddMinutes(-2).ToUnixTimeSeconds())),
            Jwt(email, changes: ("exp", null)),
            Jwt(email, changes: ("nbf", Project.Now.AddHours(1).ToUnixTimeSeconds())),
            Jwt(email, changes: ("email", null)),
            Jwt(email, changes: ("email_verified", false)),
            "not.a.jwt",
        ];
        foreach (var jwt in wrong)
            (await Me(server, jwt)).Is(401);
        (
            await server
                .With(null)
                .Post("tokens", null, ("Cf-Access-Jwt-Assertion", Jwt(email)), ("Sec-Fetch-Site", "cross-site"))
        ).Is(403);
    }

    [Fact]
    public async Task An_unknown_user_is_refused_unless_there_is_a_default_role()
    {
        await using (var strict = await Start())
            (await Me(strict, Jwt("new@corp.example"))).Is(403);
        await using var open = await Start("Access:DefaultRole=stakeholder");
        Assert.Equal("stakeholder", (await Me(open, Jwt("new@corp.example"))).Is(200)["role"]);
    }

    [Fact]
    public async Task A_rotated_key_is_fetched_and_the_last_keys_outlast_the_issuer()
    {
        await using var server = await Start($"Access:JwksUrl={_issuer.Url}cdn-cgi/access/certs");
        var (email, next) = (server.Mim.Email, NewKey("second"));
        (await Me(server, Jwt(email))).Is(200);
        for (var n = 0; n < 5; n++)
            (await Me(server, Jwt(email, next))).Is(401);
        Assert.Single(_issuer.Served);

        Publish(next);
        server.Repo.Clock.Advance(TimeSpan.FromSeconds(5));
        (await Me(server, Jwt(email, next))).Is(200);
        (await Me(server, Jwt(email))).Is(401);

        await _issuer.Stop();
        server.Repo.Clock.Advance(TimeSpan.FromHours(3));
        (await Me(server, Jwt(email, next))).Is(200);
    }
}
