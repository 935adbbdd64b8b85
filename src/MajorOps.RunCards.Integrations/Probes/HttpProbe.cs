using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Integrations.Probes;

/// <summary>
/// Up when a GET ends in a 2xx, and its JSON holds what is expected. The body is read only for that.
/// </summary>
internal sealed class HttpProbe(params string[] schemes) : ActiveProbe
{
    private const int MaxRecursiveDescents = 2;

    protected override string ExampleUrl => $"{schemes[0]}://app.corp.example/health";

    public override IEnumerable<PlanError> Validate(CheckPlan plan)
    {
        var errors = base.Validate(plan).ToList();
        if (FindJsonPathError(plan) is { } message)
            errors.Add(new PlanError("expectedJsonPath", message));
        return errors;
    }

    public override async Task<CheckResult> Run(CheckPlan plan, Prober prober, CancellationToken cancellation)
    {
        var client = prober.EgressGuard.Client;
        using var response = await client.GetAsync(plan.Url, HttpCompletionOption.ResponseHeadersRead, cancellation);
        var fault = FindStatusFault(response) ?? await FindBodyFault(response, plan, prober.Secrets, cancellation);
        var result = fault is null ? CheckResult.Up : CheckResult.Down(fault);
        return result with { StatusCode = (int)response.StatusCode };
    }

    protected override bool Accepts(Uri url) => schemes.Contains(url.Scheme);

    private static string? FindJsonPathError(CheckPlan plan)
    {
        if (plan.ExpectedJsonPath is not { } path)
            return plan.ExpectedJsonValue is null
                ? null
                : "'expectedJsonValue' needs 'expectedJsonPath', such as $.status.";
        if (JsonPaths.Check(path) is { } syntaxError)
            return $"'expectedJsonPath' is wrong. {syntaxError}";

        var recursiveDescents = path.Split("..").Length - 1;
        var hasPattern = path.Contains("=~", StringComparison.Ordinal);
        if (recursiveDescents > MaxRecursiveDescents || hasPattern)
            return "'expectedJsonPath' could take too long: use '..' at most twice, and no pattern.";
        return null;
    }

    private static string? FindStatusFault(HttpResponseMessage response)
    {
        if (response.IsSuccessStatusCode)
            return null;

        var status = HttpResponses.DescribeStatus(response);
        var isRedirect = (int)response.StatusCode is >= 300 and < 400;
        return isRedirect ? $"{status}: it redirects too often, or from https to http." : status;
    }

    private static async Task<string?> FindBodyFault(
        HttpResponseMessage response,
        CheckPlan plan,
        Secrets secrets,
        CancellationToken cancellation
    )
    {
        if (plan.ExpectedJsonPath is not { } path)
            return null;
        if (await HttpResponses.ReadBody(response, cancellation) is not { } body)
            return "The body is too large: the limit is 1 MB.";
        if (JsonPaths.Parse(body) is not { } json)
            return "The body is not JSON.";
        if (JsonPaths.First(json, path) is not { } found)
            return $"The body has nothing at {path}.";
        if (plan.ExpectedJsonValue is not { } expected || IsSameValue(found, expected))
            return null;
        return $"{path} is {Prose.Quote(secrets.Redact(found))}, not {Prose.Quote(expected)}.";
    }

    private static bool IsSameValue(string found, string expected)
    {
        if (found == expected)
            return true;
        return decimal.TryParse(found, out var foundNumber)
            && decimal.TryParse(expected, out var expectedNumber)
            && foundNumber == expectedNumber;
    }
}
