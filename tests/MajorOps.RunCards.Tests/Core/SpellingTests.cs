using System.Text;

namespace MajorOps.RunCards.Tests.Core;

public class SpellingTests
{
    private static readonly string Accented = Project.Accounting.With("Pays staff", "Pays café staff – in € –");

    [Fact]
    public void The_case_cards_have_no_findings() => Assert.Empty(InMemory.Accounting(Project.Accounting).Findings);

    [Fact]
    public Task The_clean_card_reads_as_written() => Verify(InMemory.Accounting(Project.Accounting).AsJson(), "json");

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    public void Every_unicode_encoding_gives_the_same_card(string name, bool bom)
    {
        var report = InMemory.Accounting(Encoding.GetEncoding(name).GetBytes((bom ? "\uFEFF" : "") + Accented));
        Assert.Empty(report.Findings);
        Assert.Equal(InMemory.Accounting(Accented).AsJson(), report.AsJson());
    }

    [Fact]
    public void Windows_1252_gives_the_same_card_and_a_warning_at_the_first_guess()
    {
        var report = InMemory.Accounting(CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetBytes(Accented));
        Assert.Equal(InMemory.Accounting(Accented).AsJson(), report.AsJson());
        var finding = Assert.Single(report.Findings);
        Assert.Equal(("RC2009", 3, 27), (finding.Rule.Code, finding.Position.Line, finding.Position.Column));
    }

    [Fact]
    public void One_stray_byte_in_utf8_is_an_error_and_not_a_garbled_card() =>
        Assert.Equal(["RC1001"], InMemory.Accounting([.. Encoding.UTF8.GetBytes(Accented), 0xE9]).Codes());

    [Theory]
    [InlineData("\r\n")]
    [InlineData("\r")]
    public void Line_ends_change_neither_the_card_nor_a_findings_line(string end)
    {
        Assert.Equal(
            InMemory.Accounting(Project.Accounting).AsJson(),
            InMemory.Accounting(Project.Accounting.Replace("\n", end)).AsJson()
        );
        Assert.Equal(
            4,
            Assert
                .Single(InMemory.Accounting(Project.Accounting.With("division", "divison").Replace("\n", end)).Findings)
                .Position.Line
        );
    }

    [Theory]
    [InlineData("platform-eng.MD")]
    [InlineData("platform-eng.markdown")]
    [InlineData("Platform-Eng.md")]
    public void A_file_name_in_another_spelling_keeps_its_slug_and_its_links(string name)
    {
        var report = InMemory.Read(
            (Workspace.AccountingPath, Project.Accounting),
            ($"runcards/agencies/{name}", Project.Platform)
        );
        Assert.Empty(report.Findings);
        Assert.Equal("Platform Engineering", report.Card("platform-eng").Card.Name);
    }

    [Theory]
    [InlineData("---\n", "\n\n---  \n")]
    [InlineData("Box2\n---\n", "Box2\n--- \t\n")]
    [InlineData("shortDescription", "short_description")]
    [InlineData("shortDescription", "Short Description")]
    [InlineData("defaultAlarmLevel", "DEFAULT-ALARM-LEVEL")]
    [InlineData("onCall", "on-call")]
    [InlineData("repeats: weekly", "Repeats: Weekly")]
    [InlineData("Level: Box2", "Level: box 2")]
    [InlineData("Level: Box2", "Level: BOX2")]
    [InlineData("Level: Box2", "Level: P2")]
    [InlineData("Level: Box2", "Level: High")]
    [InlineData("Level: Box3", "Level: P1")]
    [InlineData("Level: Box1", "Level: p3")]
    [InlineData("[Thu]", "thursday")]
    [InlineData("[Thu]", "[THURS, Thursdays]")]
    [InlineData("Jan 15", "15 January")]
    [InlineData("Jan 15", "January 15th")]
    [InlineData("\"20:00\"", "8pm")]
    [InlineData("\"20:00\"", "8:00 PM")]
    [InlineData("\"20:00\"", "20:00")]
    [InlineData("\"20:00\"", "“20:00”")]
    [InlineData("[last-weekday]", "Last Weekday")]
    [InlineData("[platform-eng]", "platform-eng")]
    [InlineData("[finance, accounts payable]", "finance, accounts payable")]
    [InlineData("[HR Systems]", "hr systems")]
    [InlineData("  - when: Customers cannot pay\n    alarmLevel", "  when: Customers cannot pay\n  alarmLevel")]
    [InlineData(
        "  - role: Finance director\n",
        "  - role: Finance director\n    phone:\n    team: \"\"\n    name: ~\n"
    )]
    [InlineData("  - role: Finance director\n", "\u00A0\u00A0- role: Finance director\n")]
    [InlineData(
        "    kind: fragile\n    repeats: monthly\n",
        "    <<: &close {kind: freeze, repeats: monthly}\n    kind: fragile\n"
    )]
    [InlineData(
        "division: Finance\n",
        "x-shared: &f Finance\ndivision: *f\ntitle: Other\ntags: [a]\nhide: [toc]\nslug: accounting\n"
    )]
    [InlineData("email: finance-director@corp.example", "email: Director <finance-director@corp.example>")]
    [InlineData("America/Chicago", "america/chicago")]
    [InlineData("2026-11-02", "2026/11/02")]
    [InlineData("2026-11-02", "2 Nov 2026")]
    [InlineData("2026-11-02", "November 2, 2026")]
    [InlineData("2026-11-02", "Monday, 2nd November 2026")]
    [InlineData("2026-11-02", "2026-11-02T09:30:00Z")]
    public void Another_spelling_gives_the_same_card(string clean, string typed)
    {
        var report = InMemory.Accounting(Project.Accounting.With(clean, typed));
        Assert.Empty(report.Findings);
        Assert.Equal(InMemory.Accounting(Project.Accounting).AsJson(), report.AsJson());
    }

    [Fact]
    public void No_break_spaces_give_the_same_body() =>
        Assert.Equal(
            InMemory.Accounting(Project.Accounting).Card().Body.Html,
            InMemory.Accounting(Project.Accounting.Replace(' ', '\u00A0')).Card().Body.Html
        );

    [Theory]
    [InlineData("25/11/2026", "2026-11-25")]
    [InlineData("11/25/2026", "2026-11-25")]
    [InlineData("05.05.2026", "2026-05-05")]
    public void A_date_in_numbers_is_read_when_it_can_mean_one_day_only(string typed, string meant) =>
        Assert.Contains(
            $"\"lastReviewed\": \"{meant}\"",
            InMemory.Accounting(Project.Accounting.With("2026-11-02", typed)).AsJson()
        );

    [Theory]
    [InlineData("12am", "00:00")]
    [InlineData("12:30 p.m.", "12:30")]
    [InlineData("24:00", "00:00")]
    [InlineData("9:05", "09:05")]
    public void Times_are_written_on_the_24_hour_clock(string typed, string meant) =>
        Assert.Equal(meant, InMemory.Accounting(Project.Accounting.With("\"23:00\"", typed)).Card().Card.Windows[0].To);

    [Theory]
    [InlineData("02079460123")]
    [InlineData("+13125550142")]
    public void A_phone_number_is_text(string phone) =>
        Assert.Equal(
            phone,
            InMemory.Accounting(Project.Accounting.With("\"+1 312 555 0142\"", phone)).Card().Card.Contacts[0].Phone
        );

    [Theory]
    [InlineData("NO")]
    [InlineData("true")]
    [InlineData("1.10")]
    public void A_division_is_text(string division) =>
        Assert.Equal(
            division,
            InMemory
                .Accounting(Project.Accounting.With("division: Finance", $"division: {division}"))
                .Card()
                .Card.Division
        );

    [Theory]
    [InlineData("+1 (312) 555-0142", "tel:+13125550142")]
    [InlineData("(312) 555.0142", "tel:3125550142")]
    [InlineData("+44 (0)20 7946 0123", "tel:+442079460123")]
    [InlineData("+1 312 555 0142 ext. 12", "tel:+13125550142;ext=12")]
    [InlineData("+1 312 555 0142 (24/7)", "tel:+13125550142")]
    [InlineData("+1 312 555 0142 24/7", "tel:+13125550142")]
    [InlineData("+1 312 555 0142 / +1 312 555 0143", "tel:+13125550142")]
    [InlineData("Mobile: 07700 900123", "tel:07700900123")]
    [InlineData("030 / 1234567", "tel:0301234567")]
    [InlineData("+1 312 555 0142 24 hours", "tel:+13125550142")]
    [InlineData("+1 312 555 0142 9-5", "tel:+13125550142")]
    [InlineData("312-555-0142/0143", "tel:3125550142")]
    [InlineData("UK +44 (0)20 7946 0600", "tel:+442079460600")]
    [InlineData("(+44) (0)20 7946 0600", "tel:+442079460600")]
    [InlineData("+1 312—555—0142 (EXT 12)", "tel:+13125550142;ext=12")]
    [InlineData("*4357", "tel:*4357")]
    [InlineData("555-0142 (desk)", "tel:5550142")]
    [InlineData("312-555-0142 312-555-0143", null)]
    [InlineData("(24/7) 312 555 0142", null)]
    [InlineData("Room 101, 312 555 0142", null)]
    [InlineData("1 800 555 HELP", null)]
    [InlineData("+1 (312) 555 O142", null)]
    [InlineData("1-800-555-HELP", null)]
    [InlineData("ask the desk", null)]
    public void A_tap_dials_the_first_number_and_nothing_more(string phone, string? link) =>
        Assert.Equal(link, Cards.PhoneNumber.ToDialLink(phone));
}
