using MajorOps.RunCards.Cards;
using MajorOps.RunCards.Documents;
using MajorOps.RunCards.Findings;
using MajorOps.RunCards.Markdown;

namespace MajorOps.RunCards.Catalogs;

/// <summary>A name written in a card, and where.</summary>
internal sealed record Mention(string Text, Position Position);

/// <summary>One file, read by itself. It keeps what the checks between files need, even when the card is broken.</summary>
internal sealed record ReadFile(SiteEntry Entry, FileFindings Findings)
{
    public AgencyCard? Card { get; init; }

    public Body? Body { get; init; }

    public string? Title { get; init; }

    /// <summary>Null when the card's list cannot be read.</summary>
    public IReadOnlyList<Mention>? MutualAid { get; init; }

    /// <summary>The aliases and system names that lookup finds the card by.</summary>
    public IReadOnlyList<Mention> Claims { get; init; } = [];

    public Position ReviewedAt { get; init; } = Position.Start;

    public bool IsPublishableAsset { get; init; }
}

/// <summary>Reads one card, guide or image. It needs no other file's content, so files are read in parallel.</summary>
internal sealed class PageReader(SiteMap map, DateTimeOffset now)
{
    private static readonly DocumentSchema Schema = new("agency");

    public ReadFile Read(SiteEntry entry)
    {
        var file = new ReadFile(entry, new FileFindings(entry.File.Path));
        return entry.Kind == EntryKind.Asset ? ReadAsset(file)
            : TextFile.Read(entry.File, file.Findings) is not { } text ? file
            : entry.Kind == EntryKind.Card ? ReadCard(file, text)
            : ReadGuide(file, text);
    }

    private ReadFile ReadCard(ReadFile file, string text)
    {
        var (slug, findings) = (file.Entry.Name, file.Findings);
        if (FrontMatter.Split(text) is not { } parts)
        {
            FrontMatter.ReportMissing(text, findings);
            return file;
        }
        if (YamlReader.Read(parts.Yaml, findings) is not { } document)
            return file;

        var card = Schema.Check(document, findings);
        new CardChecks(card, findings, now).Run(slug);
        var body = ReadBody(file, parts.Body, card.TextOf("name") ?? "");
        var systems = card.ItemsOf("systems").ToList();
        return file with
        {
            Card = findings.IsFatal || !SiteMap.IsSlug(slug) ? null : CardBinder.Bind(slug, card),
            Body = body,
            Title = card.TextOf("name"),
            MutualAid = card.Kind == NodeKind.Map ? Mentions(card.ItemsOf("mutualAidAgencies")) : null,
            Claims = Mentions([
                .. card.ItemsOf("aliases"),
                .. systems.Select(system => system["name"]),
                .. systems.SelectMany(system => system.ItemsOf("aliases")),
            ]),
            ReviewedAt = card["lastReviewed"]?.Position ?? Position.Start,
        };
    }

    // A guide's front matter belongs to whichever tool wrote it: only its title is looked at.
    private ReadFile ReadGuide(ReadFile file, string text)
    {
        var parts = FrontMatter.Split(text);
        var fields = parts is null ? null : YamlReader.Read(parts.Yaml, new FileFindings(file.Findings.File));
        var title = fields?.TextOf("title");
        var body = ReadBody(
            file,
            parts is null || fields?.Kind is NodeKind.Text or NodeKind.List ? new(text, 0) : parts.Body,
            title
        );
        var name = file.Entry.Name.Replace('-', ' ').Replace('_', ' ');
        return file with { Body = body, Title = title ?? body?.Title ?? char.ToUpperInvariant(name[0]) + name[1..] };
    }

    private static ReadFile ReadAsset(ReadFile file)
    {
        var source = file.Entry.File;
        try
        {
            source.Open().Dispose();
            return file with
            {
                IsPublishableAsset =
                    !source.Path.EndsWith(".svg", StringComparison.OrdinalIgnoreCase)
                    || SvgCheck.Passes(source, file.Findings),
            };
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            file.Findings.Add(Rule.UnreadableFile, Position.Start, $"The file cannot be read. {e.Message}");
            return file;
        }
    }

    private Body? ReadBody(ReadFile file, Excerpt source, string? title) =>
        new BodyReader(source, new LinkResolver(file.Entry, map, file.Findings), file.Findings).Read(title);

    private static List<Mention> Mentions(IEnumerable<Node?> nodes) =>
        [.. nodes.Where(node => node?.Kind == NodeKind.Text).Select(node => new Mention(node!.Text, node.Position))];
}
