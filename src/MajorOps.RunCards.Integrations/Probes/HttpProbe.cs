using MajorOps.RunCards.Documents;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Integrations.Probes;

/// <summary>Up when a GET ends in a 2xx, and its JSON holds what is expected. The body is read only for that.</summary>
internal sealed class HttpProbe(params string[] schemes) : ActiveProbe
{
    protected override string Example => $"{schemes[0]}://app.corp.example/health";

    public static string InWords(HttpResponseMessage answer)
    {
        // The usual words for the code, and not the other side's own.
        using var usual = new HttpResponseMessage(answer.StatusCode);
        return $"HTTP {(int)answer.StatusCode} {usual.ReasonPhrase}".Trim();
    }

    /// <summary>Null when it is too long.</summary>
    public static async Task<string?> BodyOf(HttpResponseMessage answer, CancellationToken cancellation)
    {
        try
        {
            await answer.Content.LoadIntoBufferAsync(TextFile.MaxBytes, cancellation);
            return Sources.Payload.Decode(
                await answer.Content.ReadAsByteArrayAsync(cancellation),
                answer.Content.Headers.ContentType?.ToString()
            );
        }
        catch (HttpRequestException e) when (e.HttpRequestError == HttpRequestError.ConfigurationLimitExceeded)
        {
            return null;
        }
    }

    public override IEnumerable<(string Field, string Message)> Mistakes(CheckPlan plan) =>
        [
            .. base.Mistakes(plan),
            .. plan.ExpectedJsonPath is not { } path
                ? plan.ExpectedJsonValue is null
                    ? []
                    : [("expectedJsonPath", "'expectedJsonValue' needs 'expectedJsonPath', such as $.status.")]
                : JsonPaths.Check(path) is { } why
                    ? [("expectedJsonPath", $"'expectedJsonPath' is wrong. {why}")]
                    : path.Split("..").Length > 3 || path.Contains("=~", StringComparison.Ordinal)
                        ?
                        [
                            (
                                "expectedJsonPath",
                                "'expectedJsonPath' could take too long: use '..' at most twice, and no pattern."
                            ),
                        ]
                        : Array.Empty<(string, string)>(),
        ];

    public override async Task<CheckResult> Run(CheckPlan plan, Prober prober, CancellationToken cancellation)
    {
        using var answer = await prober.Gate.Http.GetAsync(
            plan.Url,
            HttpCompletionOption.ResponseHeadersRead,
            cancellation
        );
        var fault =
            (int)answer.StatusCode is >= 300 and < 400
                ? $"{InWords(answer)}: it redirects too often, or from https to http."
            : !answer.IsSuccessStatusCode ? InWords(answer)
            : plan.ExpectedJsonPath is not { } path ? null
            : await BodyOf(answer, cancellation) is not { } body ? "The body is too large: the limit is 1 MB."
            : JsonPaths.Parse(body) is not { } json ? "The body is not JSON."
            : JsonPaths.First(json, path) is not { } found ? $"The body has nothing at {path}."
            : found == (plan.ExpectedJsonValue ?? found)
            || (
                decimal.TryParse(found, out var number)
                && decimal.TryParse(plan.ExpectedJsonValue, out var wanted)
                && number == wanted
            )
                ? null
            : $"{path} is {Prose.Quote(prober.Secrets.Redact(found))}, not {Prose.Quote(plan.ExpectedJsonValue!)}.";
        return (fault is null ? CheckResult.Up : CheckResult.Down(fault)) with { StatusCode = (int)answer.StatusCode };
    }

    protected override bool Takes(Uri url) => schemes.Contains(url.Scheme);
}
