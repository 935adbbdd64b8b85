using System.Text.RegularExpressions;
using MajorOps.RunCards.Documents;
using MajorOps.RunCards.Findings;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Integrations;

/// <summary>
/// The fields of a channel or source file, with each <c>${env:NAME}</c> filled in. A field whose variable is not set reads as null.
/// Nothing here quotes a value in a message, because any of them may be a secret.
/// </summary>
internal sealed partial class FileFields(Node document, FileFindings findings, Func<string, string?> variable)
{
    private const int ShortestSecret = 4;

    // A template's own ${…} is its business.
    public IReadOnlyList<string> Variables { get; } =
    [
        .. Texts(document with { Fields = [.. document.Fields.Where(field => field.Key != "template")] })
            .SelectMany(node => Reference().Matches(node.Text))
            .Select(match => match.Groups[1].Value)
            .Distinct(),
    ];

    public Node Document => document;

    public IEnumerable<string> MissingVariables => Variables.Where(name => string.IsNullOrWhiteSpace(variable(name)));

    public string? this[string key] =>
        document[key] is { Kind: NodeKind.Text or NodeKind.Literal } node ? Fill(node.Text) : null;

    public bool Has(string key) => document[key] is not null;

    public IReadOnlyList<string> List(string key) =>
        [
            .. document
                .TextsOf(key)
                .Select(Fill)
                .OfType<string>()
                .SelectMany(text =>
                    text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                ),
        ];

    public IEnumerable<(string Name, string? Value)> Map(string key) =>
        (document[key]?.Fields ?? []).Select(field => (field.Key, Fill(field.Value.Text)));

    public void Report(string key, string message, Rule? rule = null) =>
        findings.Add(rule ?? Rule.WrongValue, (document[key] ?? document).Position, message);

    public Uri? Url(string key, params string[] schemes)
    {
        if (this[key] is not { } text)
            return null;
        if (
            !text.Any(char.IsWhiteSpace)
            && Uri.TryCreate(text, UriKind.Absolute, out var url)
            && schemes.Contains(url.Scheme)
            && url.Host.Length > 0
        )
            return url;
        Report(
            key,
            $"'{key}' must be a full address that starts with {Prose.List(schemes.Select(scheme => scheme + "://"), "or")}."
        );
        return null;
    }

    public void ExpectSecret(string key)
    {
        if (document.TextOf(key) is { } text && !text.Contains('$'))
            Report(
                key,
                $"'{key}' is a secret, and anyone who can read the repository has it. Write ${{env:NAME}}, and set NAME where the server runs.",
                Rule.SecretInFile
            );
    }

    /// <summary>A near miss would otherwise be sent as it stands.</summary>
    public void CheckReferences()
    {
        foreach (
            var node in document
                .Fields.Where(field => field.Key != "template")
                .SelectMany(field => Texts(field.Value))
                .Where(node => NearMiss().IsMatch(Reference().Replace(node.Text, "")))
        )
            findings.Add(
                Rule.WrongValue,
                node.Position,
                "A variable is written ${env:NAME}, with letters, digits and '_' in its name."
            );
    }

    /// <summary>For text from the other side, which may repeat what it was sent.</summary>
    public string Redact(string text, int shortest = ShortestSecret)
    {
        var inUrl = Uri.TryCreate(this["url"], UriKind.Absolute, out var url)
            ? $"{url.UserInfo}/{url.PathAndQuery}"
                .Split('/', '?', '&', '=', ':')
                .Where(part => part.Length >= 2 * ShortestSecret)
            : [];
        var secrets = Variables
            .Select(name => variable(name)?.Trim())
            .Concat([this["secret"], this["token"], .. inUrl])
            .OfType<string>()
            .Where(secret => secret.Length >= shortest);
        return secrets
            .OrderByDescending(secret => secret.Length)
            .Aggregate(text, (clean, secret) => clean.Replace(secret, "[secret]", StringComparison.OrdinalIgnoreCase));
    }

    private static IEnumerable<Node> Texts(Node node) =>
        node.Kind == NodeKind.Text
            ? [node]
            : node.Items.Concat(node.Fields.Select(field => field.Value)).SelectMany(Texts);

    [GeneratedRegex(@"\$\{env:([A-Za-z_][A-Za-z0-9_]*)\}")]
    private static partial Regex Reference();

    [GeneratedRegex(@"\$\{|\$\(?env:|^\$[A-Z_]+$")]
    private static partial Regex NearMiss();

    // A value read from a file often ends in a line break.
    private string? Fill(string text) =>
        Reference().Matches(text).All(match => !string.IsNullOrWhiteSpace(variable(match.Groups[1].Value)))
            ? Reference().Replace(text, match => variable(match.Groups[1].Value)!.Trim())
            : null;
}
