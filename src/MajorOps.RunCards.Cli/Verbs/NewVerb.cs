using System.CommandLine;
using System.Globalization;
using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Cli.Verbs;

internal static class NewVerb
{
    public static Command Create(Terminal terminal)
    {
        var slug = new Argument<string>("SLUG")
        {
            Description = "The card's file name and address, such as platform-eng.",
        };
        var agency = new Command("agency", "Write a commented Tier 1 card to fill in.") { slug, Flags.Root() };
        agency.SetAction(parsed => Run(parsed.GetRequiredValue(slug), parsed.Repository(terminal), terminal));
        return new Command("new", "Write a card to fill in.") { agency };
    }

    private static int Run(string slug, CardRepository repository, Terminal terminal)
    {
        if (!SiteMap.IsSlug(slug) || slug is "index" or "readme" || SiteMap.IsMarkdown(slug))
        {
            var tidy = Words.Slug(SiteMap.IsMarkdown(slug) ? Path.GetFileNameWithoutExtension(slug) : slug);
            throw new UsageException(
                $"{Prose.Quote(slug)} cannot be a slug. Use a to z, digits and hyphens{(SiteMap.IsSlug(tidy) && tidy != slug ? $", as in '{tidy}'" : "")}."
            );
        }
        if (
            new SiteMap(repository.ListFiles()).Entries.Find(entry => entry.Address == Addresses.Agency(slug)) is
            { } existing
        )
            throw new RefusalException($"{existing.File.Path} already exists, and was left as it is.");

        var name = CultureInfo.InvariantCulture.TextInfo.ToTitleCase(slug.Replace('-', ' ').Replace('_', ' '));
        var path = Path.Join(repository.Root, repository.CardsFolder, "agencies", slug + ".md");
        using (var file = new StreamWriter(new FileStream(path, FileMode.CreateNew)))
            file.Write(new Embedded(typeof(NewVerb).Assembly, "new/").Text("agency.md").Replace("{name}", name));
        terminal.Out.WriteLine(terminal.ShortPath(path));
        terminal.Note("Replace each TODO, then run 'runcards validate'.");
        return ExitCode.Success;
    }
}
