using System.Globalization;
using System.Text;
using MajorOps.RunCards.Documents;
using MajorOps.RunCards.Findings;

namespace MajorOps.RunCards.TeamCards;

/// <summary>A Tier 2 or 3 card as someone sent it, before the server has looked its names up.</summary>
internal sealed record CardInput(
    int Tier,
    string Title,
    CardContent Content,
    string? Agency = null,
    string? AgencyId = null,
    CardStatus? Status = null,
    string? OwnerTeam = null,
    string? OwnerEmail = null,
    string? ParentId = null,
    string? Parent = null,
    string? ChangeReason = null,
    int? Version = null,
    SaveSource? Source = null,
    string? ReviewId = null
)
{
    private static readonly DocumentSchema Envelope = new("runcard");
    private static readonly DocumentSchema[] Contents = [new("tier2"), new("tier3")];

    public static Shape ContentShape(int tier) => Contents[tier - 2].Shape;

    public static bool IsCardFile(string path) =>
        Path.GetExtension(path).ToLowerInvariant() is ".yaml" or ".yml" or ".json";

    /// <summary>Reads a team's YAML or JSON file; null after an error.</summary>
    public static CardInput? Read(SourceFile file, FileFindings findings)
    {
        var document =
            TextFile.Read(file, findings) is not { } text ? null
            : file.Path.EndsWith(".json", StringComparison.OrdinalIgnoreCase)
                ? JsonReader.Read(Encoding.UTF8.GetBytes(text), findings)
            : YamlReader.Read(new(text, 0), findings);
        return document is not null && Read(document, Strictness.AsTyped, findings) is var input && !findings.HasErrors
            ? input
            : null;
    }

    /// <summary>Reports every mistake, and returns whatever could be read, so that the server can add its own checks in the same answer.</summary>
    public static CardInput? Read(Node document, Strictness strictness, FileFindings findings)
    {
        var card = Envelope.Check(document, findings, strictness);
        if (card.TextOf("tier") is not ("2" or "3"))
            return null;

        var tier = int.Parse(card.TextOf("tier")!, CultureInfo.InvariantCulture);
        var status = card.TextOf("status") is { } text
            ? Enum.Parse<CardStatus>(text, ignoreCase: true)
            : (CardStatus?)null;
        var content = new Node(NodeKind.Empty, card.Position);
        if (card["content"] is { Kind: not NodeKind.Invalid } given)
        {
            var inner = new FileFindings(findings.File);
            content = Contents[tier - 2].Check(given, inner, strictness);
            foreach (
                var finding in inner.All.Where(finding =>
                    finding.Rule != Rule.MissingValue || status is not (CardStatus.Draft or CardStatus.Archived)
                )
            )
                findings.Add(finding.Rule, finding.Position, finding.Message, "/content" + finding.Pointer);
        }
        if (tier == 2 && (card.FieldNamed("parentId") ?? card.FieldNamed("parent")) is { } parent)
            findings.Add(
                Rule.WrongValue,
                parent.Position,
                "Only a Tier 3 card has a parent. Remove it.",
                "/" + parent.Key
            );

        return new CardInput(
            tier,
            card.TextOf("title") ?? "",
            CardContent.Bind(tier, content),
            card.TextOf("agency")?.ToLowerInvariant(),
            card.TextOf("agencyId"),
            status,
            card.TextOf("ownerTeam"),
            card.TextOf("ownerEmail"),
            card.TextOf("parentId"),
            card.TextOf("parent"),
            card.TextOf("changeReason"),
            card.TextOf("version") is { } version ? int.Parse(version, CultureInfo.InvariantCulture) : null,
            card.TextOf("source") is { } source ? Enum.Parse<SaveSource>(source, ignoreCase: true) : null,
            card.TextOf("reviewId")
        );
    }
}
