using MajorOps.RunCards.Cards;
using MajorOps.RunCards.Documents;
using MajorOps.RunCards.Findings;
using MajorOps.RunCards.Markdown;

namespace MajorOps.RunCards.Catalogs;

/// <summary>Reads one card, guide or image. It needs no other file's content, so files are read in parallel.</summary>
internal sealed class SiteEntryReader(SiteMap siteMap, DateTimeOffset now)
{
    private static readonly DocumentSchema AgencySchema = new("agency");

    public ParsedFile Read(SiteEntry entry)
    {
        var file = new ParsedFile(entry, new FileFindings(entry.File.Path));
        if (entry.Kind == EntryKind.Asset)
            return ReadAsset(file);

        var text = TextFile.Read(entry.File, file.Findings);
        if (text is null)
            return file;

        return entry.Kind == EntryKind.Card ? ReadCard(file, text) : ReadGuide(file, text);
    }

    private ParsedFile ReadCard(ParsedFile file, string text)
    {
        var slug = file.Entry.Name;
        var findings = file.Findings;

        var frontMatter = FrontMatter.Split(text);
        if (frontMatter is null)
        {
            FrontMatter.ReportMissing(text, findings);
            return file;
        }

        var document = YamlReader.Read(frontMatter.Yaml, findings);
        if (document is null)
            return file;

        var card = AgencySchema.Check(document, findings);
        new CardChecks(card, findings, now).Run(slug);

        var name = card.TextOf("name");
        var body = ReadBody(file, frontMatter.Body, name ?? "");
        var isUsable = !findings.IsFatal && SiteMap.IsSlug(slug);

        return file with
        {
            Card = isUsable ? CardBinder.Bind(slug, card) : null,
            Body = body,
            Title = name,
            MutualAid = ReadMutualAid(card),
            LookupNames = ReadLookupNames(card),
            LastReviewedPosition = card["lastReviewed"]?.Position ?? Position.Start,
        };
    }

    private static List<Mention>? ReadMutualAid(DocumentNode card)
    {
        if (card.Kind != NodeKind.Map)
            return null;

        return ToMentions(card.ItemsOf("mutualAidAgencies"));
    }

    private static List<Mention> ReadLookupNames(DocumentNode card)
    {
        var systems = card.ItemsOf("systems").ToList();
        var systemNames = systems.Select(system => system["name"]);
        var systemAliases = systems.SelectMany(system => system.ItemsOf("aliases"));
        return ToMentions([.. card.ItemsOf("aliases"), .. systemNames, .. systemAliases]);
    }

    private static List<Mention> ToMentions(IEnumerable<DocumentNode?> nodes)
    {
        var mentions = new List<Mention>();
        foreach (var node in nodes)
        {
            if (node is { Kind: NodeKind.Text })
                mentions.Add(new Mention(node.Text, node.Position));
        }

        return mentions;
    }

    private ParsedFile ReadGuide(ParsedFile file, string text)
    {
        string? title = null;
        var markdown = new SourceText(text, LinesBefore: 0);

        var frontMatter = FrontMatter.Split(text);
        if (frontMatter is not null)
        {
            // A guide's front matter belongs to whichever tool wrote it: only its title is looked at.
            var ignoredFindings = new FileFindings(file.Path);
            var fields = YamlReader.Read(frontMatter.Yaml, ignoredFindings);
            title = fields?.TextOf("title");

            // Prose or a list between two "---" lines is Markdown between two rules.
            var isMarkdown = fields?.Kind is NodeKind.Text or NodeKind.List;
            if (!isMarkdown)
                markdown = frontMatter.Body;
        }

        var body = ReadBody(file, markdown, title);
        title ??= body?.Title ?? TitleFromFileName(file.Entry.Name);
        return file with { Body = body, Title = title };
    }

    private static string TitleFromFileName(string fileName)
    {
        var words = fileName.Replace('-', ' ').Replace('_', ' ');
        return char.ToUpperInvariant(words[0]) + words[1..];
    }

    private static ParsedFile ReadAsset(ParsedFile file)
    {
        var source = file.Entry.File;
        try
        {
            // Opening it shows now whether it can be copied later.
            source.Open().Dispose();

            var isSvg = source.Path.EndsWith(".svg", StringComparison.OrdinalIgnoreCase);
            var isSafe = !isSvg || SvgCheck.IsSafe(source, file.Findings);
            return file with { IsPublishableAsset = isSafe };
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            file.Findings.Add(Rule.UnreadableFile, Position.Start, $"The file cannot be read. {error.Message}");
            return file;
        }
    }

    private Body? ReadBody(ParsedFile file, SourceText markdown, string? title)
    {
        var links = new LinkResolver(file.Entry, siteMap, file.Findings);
        var reader = new BodyReader(markdown, links, file.Findings);
        return reader.Read(title);
    }
}
