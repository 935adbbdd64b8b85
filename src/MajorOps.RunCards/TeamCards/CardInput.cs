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
    private static readonly DocumentSchema CardSchema = new("runcard");
    private static readonly DocumentSchema Tier2Schema = new("tier2");
    private static readonly DocumentSchema Tier3Schema = new("tier3");

    public static SchemaNode ContentShape(int tier) => GetContentSchema(tier).Shape;

    public static bool IsCardFile(string path) =>
        Path.GetExtension(path).ToLowerInvariant() is ".yaml" or ".yml" or ".json";

    /// <summary>Reads a team's YAML or JSON file; null after an error.</summary>
    public static CardInput? Read(SourceFile file, FileFindings findings)
    {
        var document = ParseFile(file, findings);
        if (document is null)
            return null;

        var input = Read(document, Strictness.Lenient, findings);
        return findings.HasErrors ? null : input;
    }

    /// <summary>
    /// Reports every mistake and returns whatever could be read, so that the server can add its own checks to
    /// the same answer.
    /// </summary>
    public static CardInput? Read(DocumentNode document, Strictness strictness, FileFindings findings)
    {
        var card = CardSchema.Check(document, findings, strictness);
        var tierText = card.TextOf("tier");
        if (tierText is not ("2" or "3"))
            return null;

        var tier = int.Parse(tierText, CultureInfo.InvariantCulture);
        var status = ReadEnum<CardStatus>(card, "status");
        var content = CheckContent(card, tier, status, strictness, findings);
        if (tier == 2)
            CheckHasNoParent(card, findings);

        return new CardInput(
            Tier: tier,
            Title: card.TextOf("title") ?? "",
            Content: CardContent.Bind(tier, content),
            Agency: card.TextOf("agency")?.ToLowerInvariant(),
            AgencyId: card.TextOf("agencyId"),
            Status: status,
            OwnerTeam: card.TextOf("ownerTeam"),
            OwnerEmail: card.TextOf("ownerEmail"),
            ParentId: card.TextOf("parentId"),
            Parent: card.TextOf("parent"),
            ChangeReason: card.TextOf("changeReason"),
            Version: ReadNumber(card, "version"),
            Source: ReadEnum<SaveSource>(card, "source"),
            ReviewId: card.TextOf("reviewId")
        );
    }

    private static DocumentNode? ParseFile(SourceFile file, FileFindings findings)
    {
        var text = TextFile.Read(file, findings);
        if (text is null)
            return null;

        if (file.Path.EndsWith(".json", StringComparison.OrdinalIgnoreCase))
            return JsonReader.Read(Encoding.UTF8.GetBytes(text), findings);

        return YamlReader.Read(new SourceText(text, LinesBefore: 0), findings);
    }

    /// <summary>Checks the card's <c>content</c> against its tier's schema, and returns it normalised.</summary>
    private static DocumentNode CheckContent(
        DocumentNode card,
        int tier,
        CardStatus? status,
        Strictness strictness,
        FileFindings findings
    )
    {
        var given = card["content"];
        if (given is null || given.Kind == NodeKind.Invalid)
            return new DocumentNode(NodeKind.Empty, card.Position);

        var contentFindings = new FileFindings(findings.File);
        var content = GetContentSchema(tier).Check(given, contentFindings, strictness);

        var mayBeIncomplete = status is CardStatus.Draft or CardStatus.Archived;
        foreach (var finding in contentFindings.All)
        {
            if (mayBeIncomplete && finding.Rule == Rule.MissingValue)
                continue;

            findings.Add(finding.Rule, finding.Position, finding.Message, "/content" + finding.Pointer);
        }

        return content;
    }

    private static void CheckHasNoParent(DocumentNode card, FileFindings findings)
    {
        var parent = card.FieldNamed("parentId") ?? card.FieldNamed("parent");
        if (parent is null)
            return;

        var pointer = "/" + parent.Key;
        findings.Add(Rule.WrongValue, parent.Position, "Only a Tier 3 card has a parent. Remove it.", pointer);
    }

    private static DocumentSchema GetContentSchema(int tier) =>
        tier switch
        {
            2 => Tier2Schema,
            3 => Tier3Schema,
            _ => throw new ArgumentOutOfRangeException(nameof(tier)),
        };

    private static int? ReadNumber(DocumentNode card, string key)
    {
        var text = card.TextOf(key);
        return text is null ? null : int.Parse(text, CultureInfo.InvariantCulture);
    }

    private static TEnum? ReadEnum<TEnum>(DocumentNode card, string key)
        where TEnum : struct, Enum
    {
        var text = card.TextOf(key);
        return text is null ? null : Enum.Parse<TEnum>(text, ignoreCase: true);
    }
}
