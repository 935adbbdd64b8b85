using System.CommandLine;
using System.Globalization;
using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Cli.Verbs;

/// <summary><c>runcards new agency</c>: writes a Tier 1 card to fill in.</summary>
internal static class NewVerb
{
    public static Command Create(Terminal terminal)
    {
        var agency = new Command("agency", "Write a commented Tier 1 card to fill in.")
        {
            new Argument<string>("SLUG") { Description = "The card's file name and address, such as platform-eng." },
            Flags.Root(),
        };
        agency.SetAction(parsed => Run(parsed, terminal));
        return new Command("new", "Write a card to fill in.") { agency };
    }

    private static int Run(ParseResult parsed, Terminal terminal)
    {
        var slug = parsed.GetRequiredValue<string>("SLUG");
        var repository = parsed.Repository(terminal);
        EnsureIsValid(slug);
        EnsureIsUnused(slug, repository);

        var path = Path.Join(repository.Root, repository.CardsFolder, "agencies", slug + ".md");
        using (var file = new StreamWriter(new FileStream(path, FileMode.CreateNew)))
            file.Write(CreateCardText(slug));

        terminal.Out.WriteLine(terminal.ShortPath(path));
        terminal.Note("Replace each TODO, then run 'runcards validate'.");
        return ExitCode.Success;
    }

    private static void EnsureIsValid(string slug)
    {
        var isFileName = SiteMap.IsMarkdown(slug);
        var isReserved = slug is "index" or "readme";
        if (SiteMap.IsSlug(slug) && !isReserved && !isFileName)
            return;

        var suggestion = TextNormaliser.Slug(isFileName ? Path.GetFileNameWithoutExtension(slug) : slug);
        var canSuggest = SiteMap.IsSlug(suggestion) && suggestion != slug;
        var example = canSuggest ? $", as in '{suggestion}'" : "";
        throw new UsageException($"{Prose.Quote(slug)} cannot be a slug. Use a to z, digits and hyphens{example}.");
    }

    private static void EnsureIsUnused(string slug, CardRepository repository)
    {
        var address = Addresses.Agency(slug);
        var siteMap = new SiteMap(repository.ListFiles());
        var existing = siteMap.Entries.Find(entry => entry.Address == address);
        if (existing is not null)
            throw new UserFacingException($"{existing.File.Path} already exists, and was left as it is.");
    }

    private static string CreateCardText(string slug)
    {
        var words = slug.Replace('-', ' ').Replace('_', ' ');
        var name = CultureInfo.InvariantCulture.TextInfo.ToTitleCase(words);
        var templates = new EmbeddedFolder(typeof(NewVerb).Assembly, "new/");
        return templates.Text("agency.md").Replace("{name}", name);
    }
}
