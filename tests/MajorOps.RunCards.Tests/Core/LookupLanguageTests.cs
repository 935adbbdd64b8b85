using CsCheck;
using MajorOps.RunCards.Lookup;

namespace MajorOps.RunCards.Tests.Core;

/// <summary>How lookup reads words, sentences and tickets.</summary>
public class LookupLanguageTests
{
    private static readonly CardFinder Samples = new(InMemory.Samples());

    [Theory]
    [InlineData("my wages are short", "finance")]
    [InlineData("I haven't been paid", "finance")]
    [InlineData("the authenticator gives no code", "platform-eng")]
    [InlineData("a pod keeps restarting", "platform-eng")]
    [InlineData("logins timing out", "platform-eng")]
    [InlineData("it won't log me in", "platform-eng")]
    [InlineData("ware-house", "fulfilment")]
    [InlineData("livechat", "customer-care")]
    [InlineData("GL", "finance")]
    [InlineData("DnsQueryFailureRateHigh", "network")]
    [InlineData("storefront_latency_high", "online-store")]
    [InlineData("can we hold the truck", "fulfilment")]
    public void Everyday_words_and_word_forms_find_the_agency(string words, string agency) =>
        Assert.Equal(agency, Samples.Find(words, Project.Now).Matches[0].Agency);

    [Theory]
    [InlineData("The Wi-Fi is fine, but payroll is down")]
    [InlineData("payroll is down and the wifi works fine")]
    [InlineData("wifi is ok payroll is down")]
    [InlineData("Hi network team,\npayroll is down.\nKind regards,\nSecurity Operations")]
    [InlineData("It is not the VPN. Payroll is down.")]
    [InlineData("No problems with email. Payroll is down.")]
    public void Greetings_and_what_is_fine_count_for_nothing(string ticket)
    {
        var match = Assert.Single(Samples.Find(ticket, Project.Now).Matches);
        Assert.Equal(("HR Systems", MatchConfidence.Strong), (match.System, match.Confidence));
    }

    [Theory]
    [InlineData("the VPN was fine until noon", "network")]
    [InlineData("the VPN works but is slow", "network")]
    [InlineData("the VPN is not working", "network")]
    [InlineData("neither warehouse is working", "fulfilment")]
    [InlineData("none of the printers are working", "workplace")]
    public void A_complaint_is_not_mistaken_for_good_news(string words, string agency) =>
        Assert.Equal(agency, Samples.Find(words, Project.Now).Matches[0].Agency);

    [Theory]
    [InlineData("the Wi-Fi is fine")]
    [InlineData("good morning")]
    [InlineData("stuck")]
    public void Good_news_a_greeting_and_a_real_word_near_an_alias_find_nothing(string words) =>
        Assert.Empty(Samples.Find(words, Project.Now).Matches);

    [Theory]
    [InlineData("工资系统", "今天工资发不出来")]
    [InlineData("給与システム", "給与が振り込まれていません")]
    [InlineData("급여", "급여가 들어오지 않았어요")]
    [InlineData("เงินเดือน", "ระบบเงินเดือนล่ม")]
    public void Scripts_without_spaces_match_by_pairs_of_characters(string alias, string words)
    {
        var card = Project.Accounting.With("[finance, accounts payable]", $"[{alias}]");
        var finder = new CardFinder(InMemory.Accounting(card).Catalog);
        Assert.Equal(alias, finder.Find(words, Project.Now).Matches[0].Passage);
        Assert.Empty(finder.Find("天気", Project.Now).Matches);
    }

    [Fact]
    public void A_sentence_that_sends_the_reader_elsewhere_speaks_for_that_card()
    {
        var card = Project.Accounting + "\nIf the zeppelin is late, call [them](platform-eng.md).\n";
        var matches = new CardFinder(InMemory.Accounting(card).Catalog).Find("zeppelin", Project.Now).Matches;
        Assert.Equal("platform-eng", Assert.Single(matches).Agency);
    }

    [Theory]
    [InlineData("VPN keeps dropping since 9am.\n\nSam\nTeam Lead, Customer Care")]
    [InlineData("From: Sam (Customer Care)\nSubject: VPN keeps dropping")]
    public void Whom_a_ticket_is_from_does_not_choose_the_card(string ticket)
    {
        var best = Samples.Find(ticket, Project.Now).Matches[0];
        Assert.Equal(("network", MatchConfidence.Strong), (best.Agency, best.Confidence));
    }

    [Fact]
    public void The_first_half_of_a_trigger_with_two_raises_the_level() =>
        Assert.Equal(Cards.AlarmLevel.Box3, Samples.Find("Anyone was paid twice", Project.Now).Matches[0].AlarmLevel);

    [Fact]
    public void One_word_of_a_trigger_does_not_raise_the_level()
    {
        var matches = Samples.Find("warehouses", Project.Now).Matches;
        Assert.NotEmpty(matches);
        Assert.DoesNotContain(matches, match => match.AlarmLevel == Cards.AlarmLevel.Box3);
    }

    [Fact]
    public void No_text_makes_lookup_throw()
    {
        var character = Gen.Frequency((3, Gen.Char["ab zAZ09.,=-_'\n"]), (1, Gen.Char));
        Seeded.Check(Gen.String[character, 0, 40], 3000, text =>
            Assert.InRange(Samples.Find(text, Project.Now).Matches.Count, 0, 10)
        );
    }

    [Theory]
    [InlineData("Something is wrong with the tea trolley!", "tea trolley")]
    [InlineData("Cannot clock in at depot, again", "clock in at depot")]
    [InlineData("It is down", null)]
    public void An_alias_is_suggested_without_the_words_around_it(string title, string? alias) =>
        Assert.Equal(alias, AliasSuggester.Suggest(title));
}
