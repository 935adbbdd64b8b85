using MajorOps.RunCards.Lookup;

namespace MajorOps.RunCards.Tests.Core;

public class LookupTests
{
    private static readonly CardFinder Cases = new(InMemory.Accounting(Project.Accounting).Catalog);
    private static readonly CardFinder Samples = new(InMemory.Samples());

    [Theory]
    [InlineData("something is wrong with payrol", "finance", "HR Systems")]
    [InlineData("PAYRÓLL", "finance", "HR Systems")]
    [InlineData("pay roll is down", "finance", "HR Systems")]
    [InlineData("we can't sign in", "platform-eng", "Identity")]
    [InlineData("nobody can log in", "platform-eng", "Identity")]
    [InlineData("the databse is slow", "platform-eng", "Databases")]
    [InlineData("wifi", "network", "Site Networks")]
    [InlineData("dsn errors", "network", "Core Network")]
    [InlineData("card payment failing", "online-store", "Checkout")]
    [InlineData("I think we've been hacked", "security", null)]
    [InlineData("something's wrong in finance", "finance", null)]
    [InlineData("finance invoices", "finance", "General Ledger")]
    [InlineData("platform-eng", "platform-eng", null)]
    [InlineData("hi this is Sam from security, payroll is down", "finance", "HR Systems")]
    [InlineData("customers can't pay", "online-store", "Checkout")]
    [InlineData("kuber", "platform-eng", "Compute")]
    public void A_callers_words_find_the_card(string words, string agency, string? system)
    {
        var best = Samples.Find(words, Project.Now).Matches[0];
        Assert.Equal((agency, system), (best.Agency, best.System));
    }

    [Theory]
    [InlineData("")]
    [InlineData("something is wrong")]
    [InlineData("the system is down")]
    [InlineData("zebra crossing")]
    [InlineData("pyaroul")]
    [InlineData("?!")]
    public void Nothing_is_offered_when_nothing_fits(string words) =>
        Assert.Empty(Cases.Find(words, Project.Now).Matches);

    [Theory]
    [InlineData("payroll", "2026-12-10T12:00Z", "Box2", "")]
    [InlineData("payroll", "2026-12-18T02:30Z", "Box3", "Payroll run")]
    [InlineData("receipts", "2026-12-18T02:30Z", "Box1", "")]
    [InlineData("receipts", "2027-01-05T12:00Z", "Box2", "Year-end close")]
    [InlineData("refunds", "2027-01-05T12:00Z", "Box3", "Year-end close")]
    [InlineData("finance", "2026-12-18T02:30Z", "Box3", "Payroll run")]
    public void The_level_is_the_highest_of_the_system_and_its_open_windows(
        string words,
        string now,
        string level,
        string windows
    )
    {
        var best = Cases.Find(words, Project.At(now)).Matches[0];
        Assert.Equal((level, windows), (best.AlarmLevel.ToString(), string.Join(", ", best.OpenWindows)));
    }

    [Theory]
    [InlineData("Tax", "taxes")]
    [InlineData("Fee", "fees")]
    [InlineData("Batches", "batch")]
    public void A_plural_finds_its_singular_even_when_another_card_has_that_very_word(string name, string words)
    {
        var (wanted, other) = (
            InMemory.Accounting(Project.Accounting.With("Accounting & Finance", name)),
            InMemory.Accounting(Project.Accounting.With("Accounting & Finance", words))
        );
        var catalog = wanted.Catalog with
        {
            Agencies = [wanted.Card(), other.Card() with { Card = other.Card().Card with { Slug = "other" } }],
        };
        Assert.Equal(
            [words, name],
            new CardFinder(catalog).Find(words, Project.Now).Matches.Select(match => match.Title)
        );
    }

    [Theory]
    [InlineData("IT", "IT")]
    [InlineData("Großhandel", "grosshandel")]
    [InlineData("給与システム", "給与が動かない")]
    [InlineData("Бухгалтерия", "бухгалтерия")]
    public void Names_that_are_not_plain_english_are_found(string name, string words) =>
        Assert.Equal(
            name,
            new CardFinder(InMemory.Accounting(Project.Accounting.With("Accounting & Finance", name)).Catalog)
                .Find(words, Project.Now)
                .Matches[0]
                .Title
        );
}
