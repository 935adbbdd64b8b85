using System.Text.RegularExpressions;
using MajorOps.RunCards.Documents;
using MajorOps.RunCards.Findings;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Integrations;

/// <summary>
/// The fields of a channel or source file, with each <c>${env:NAME}</c> filled in. A field whose variable is not set
/// reads as null. Nothing here quotes a value in a message, because any of them may be a secret.
/// </summary>
internal sealed partial class FileFields(DocumentNode document, FileFindings findings, Func<string, string?> variable)
{
    private const int MinSecretLength = 4;
    private const int MinUrlSecretLength = 2 * MinSecretLength;

    public IReadOnlyList<string> Variables { get; } = FindVariables(document);

    public DocumentNode Document => document;

    public IEnumerable<string> MissingVariables => Variables.Where(IsUnset);

    public string? this[string key] => document.TextOf(key) is { } text ? FillVariables(text) : null;

    public bool Has(string key) => document[key] is not null;

    /// <summary>A list's items. An item may itself hold several, with commas between them.</summary>
    public IReadOnlyList<string> GetList(string key)
    {
        var items = new List<string>();
        foreach (var text in document.TextsOf(key))
        {
            if (FillVariables(text) is { } filled)
                items.AddRange(
                    filled.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                );
        }
        return items;
    }

    public IEnumerable<MapEntry> GetMap(string key)
    {
        var entries = document[key]?.Fields ?? [];
        return entries.Select(entry => new MapEntry(entry.Key, FillVariables(entry.Value.Text)));
    }

    public void Report(string key, string message, Rule? rule = null)
    {
        var node = document[key] ?? document;
        findings.Add(rule ?? Rule.WrongValue, node.Position, message);
    }

    /// <summary>Null when the field is missing or wrong. A wrong one is reported.</summary>
    public Uri? GetUrl(string key, params string[] schemes)
    {
        if (this[key] is not { } text)
            return null;
        if (ParseUrl(text) is { } url && schemes.Contains(url.Scheme))
            return url;

        var prefixes = Prose.List(schemes.Select(scheme => scheme + "://"), "or");
        Report(key, $"'{key}' must be a full address that starts with {prefixes}.");
        return null;
    }

    /// <summary>Reports a secret that is written in the file itself.</summary>
    public void ReportLiteralSecret(string key)
    {
        var text = document.TextOf(key);
        if (text is null || text.Contains('$'))
            return;

        Report(
            key,
            $"'{key}' is a secret, and anyone who can read the repository has it. "
                + "Write ${env:NAME}, and set NAME where the server runs.",
            Rule.SecretInFile
        );
    }

    /// <summary>Reports mistyped variable references, which would otherwise be sent as they stand.</summary>
    public void CheckReferences()
    {
        var textNodes = FieldsExceptTemplate(document).SelectMany(field => FindTextNodes(field.Value));
        foreach (var node in textNodes)
        {
            var withoutReferences = Reference().Replace(node.Text, "");
            if (!MistypedReference().IsMatch(withoutReferences))
                continue;

            findings.Add(
                Rule.WrongValue,
                node.Position,
                "A variable is written ${env:NAME}, with letters, digits and '_' in its name."
            );
        }
    }

    /// <summary>For text from the other side, which may repeat what it was sent.</summary>
    public string Redact(string text, int shortest = MinSecretLength)
    {
        var secrets = ListSecrets().OfType<string>().Where(secret => secret.Length >= shortest);
        foreach (var secret in secrets.OrderByDescending(secret => secret.Length))
            text = text.Replace(secret, "[secret]", StringComparison.OrdinalIgnoreCase);
        return text;
    }

    private static List<string> FindVariables(DocumentNode document)
    {
        var withoutTemplate = document with { Fields = [.. FieldsExceptTemplate(document)] };
        var references = FindTextNodes(withoutTemplate).SelectMany(node => Reference().Matches(node.Text));
        return [.. references.Select(VariableName).Distinct()];
    }

    // A ${…} in a template is part of the template, and no reference to a variable.
    private static IEnumerable<Field> FieldsExceptTemplate(DocumentNode document) =>
        document.Fields.Where(field => field.Key != "template");

    private static IEnumerable<DocumentNode> FindTextNodes(DocumentNode node)
    {
        if (node.Kind == NodeKind.Text)
            return [node];

        var children = node.Items.Concat(node.Fields.Select(field => field.Value));
        return children.SelectMany(FindTextNodes);
    }

    private static Uri? ParseUrl(string text)
    {
        if (text.Any(char.IsWhiteSpace) || !Uri.TryCreate(text, UriKind.Absolute, out var url))
            return null;
        return url.Host.Length > 0 ? url : null;
    }

    private static string VariableName(Match reference) => reference.Groups[1].Value;

    [GeneratedRegex(@"\$\{env:([A-Za-z_][A-Za-z0-9_]*)\}")]
    private static partial Regex Reference();

    [GeneratedRegex(@"\$\{|\$\(?env:|^\$[A-Z_]+$")]
    private static partial Regex MistypedReference();

    private List<string?> ListSecrets()
    {
        List<string?> secrets = [.. Variables.Select(ReadVariable), this["secret"], this["token"]];
        if (Uri.TryCreate(this["url"], UriKind.Absolute, out var url))
        {
            var urlParts = $"{url.UserInfo}/{url.PathAndQuery}".Split('/', '?', '&', '=', ':');
            secrets.AddRange(urlParts.Where(part => part.Length >= MinUrlSecretLength));
        }
        return secrets;
    }

    private string? FillVariables(string text)
    {
        var names = Reference().Matches(text).Select(VariableName);
        if (names.Any(IsUnset))
            return null;
        return Reference().Replace(text, reference => ReadVariable(VariableName(reference))!);
    }

    private bool IsUnset(string name) => string.IsNullOrWhiteSpace(variable(name));

    // A value read from a file often ends in a line break.
    private string? ReadVariable(string name) => variable(name)?.Trim();
}

internal sealed record MapEntry(string Name, string? Value);
