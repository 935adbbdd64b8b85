using System.Text;
using MajorOps.RunCards.Findings;

namespace MajorOps.RunCards.Tests.Core;

public class FindingTests
{
    private const string LastWindow = "    repeats: yearly\n    from: Dec 28\n    to: Jan 15\n";

    private static readonly (string Name, string Old, string New, string Code, int Line)[] Mistakes =
    [
        ("tab", "    team: Finance Systems", "\tteam: Finance Systems", "RC1003", 11),
        ("tab before a list entry", "  - role: Finance director", "\t- role: Finance director", "RC1003", 14),
        ("unquoted colon", "Pays staff,", "Finance: pays staff,", "RC1003", 3),
        (
            "curly quotes around a colon",
            "note: The bank file must leave by 23:00.",
            "note: “Bank: by 23:00”",
            "RC1003",
            38
        ),
        ("curly closing quote", "0142\"", "0142”", "RC1003", 12),
        ("unclosed quote", "0142\"", "0142", "RC1003", 12),
        ("unclosed bracket", "[receipts]", "[receipts", "RC1003", 24),
        ("no space after the colon", "division: Finance", "division:Finance", "RC1003", 4),
        ("no colon", "division: Finance", "division Finance", "RC1003", 4),
        ("indentation", "    team: Finance", "   team: Finance", "RC1003", 11),
        ("value starting with @", "team: Finance Systems", "team: @finance", "RC1003", 11),
        ("unknown anchor", "division: Finance", "division: *finance", "RC1003", 4),
        (
            "conflict markers",
            "division: Finance\n",
            "<<<<<<< HEAD\ndivision: Finance\n=======\ndivision: Money\n>>>>>>> theirs\n",
            "RC1009",
            4
        ),
        ("conflict markers in the body", "- [ ] Check", "<<<<<<< HEAD\n- [ ] Check", "RC1009", 54),
        ("no closing ---", "Box2\n---\n", "Box2\n", "RC1002", 1),
        (
            "no closing ---, but a rule in the body",
            "Box2\n---\n\n## First five minutes\n\n- [ ] Ask which system the caller means.\n",
            "Box2\n\n## First five minutes\n\n- [ ] Ask which.\n\n---\n",
            "RC1003",
            50
        ),
        ("no front matter", "---\n", "# Accounting\n", "RC1002", 1),
        ("duplicate key", "division: Finance\n", "division: Finance\nDivision: Money\n", "RC1004", 5),
        ("misspelt needed key", "contacts:", "contcats:", "RC1005", 9),
        ("misspelt only way to reach", "email:", "emial:", "RC1005", 15),
        (
            "another word for a key",
            "    email: finance-director@corp.example",
            "    mobile: 07700 900123",
            "RC1005",
            15
        ),
        ("another word for the zone", "timeZone", "tz", "RC1005", 6),
        ("Markdown bullet", "  - role: Finance director", "  * role: Finance director", "RC1003", 14),
        ("equals sign", "name: Acc", "name = Acc", "RC1003", 2),
        ("tag", "division: Finance", "division: !Finance team", "RC1003", 4),
        ("start at 24:00", "\"20:00\"", "24:00", "RC1007", 34),
        ("fixed offset", "America/Chicago", "EST", "RC1015", 6),
        (
            "pasted log",
            "| Vendor",
            string.Concat(Enumerable.Repeat("12:00 [INFO] a | b [1 done\n", 150)) + "\n| Vendor",
            "RC1008",
            60
        ),
        ("misspelt repeats", "repeats: weekly", "repeat: weekly", "RC1005", 32),
        ("foreign key", "division: Finance\n", "division: Finance\nbudget: 12\n", "RC1005", 5),
        ("missing field", "division: Finance\n", "", "RC1006", 2),
        ("empty field", "division: Finance", "division:", "RC1006", 4),
        ("no way to reach", "    email: finance-director@corp.example\n", "", "RC1006", 14),
        ("windows without a zone", "timeZone: America/Chicago\n", "", "RC1006", 28),
        ("weekly without days", "    days: [Thu]\n", "", "RC1006", 30),
        ("no days", "[Thu]", "[]", "RC1006", 33),
        ("bare digit", "Level: Box2", "Level: 2", "RC1007", 5),
        ("no such level", "Level: Box2", "Level: Box7", "RC1007", 5),
        ("ambiguous date", "2026-11-02", "03/04/2026", "RC1007", 7),
        ("misspelt kind", "kind: fragile", "kind: fragil", "RC1007", 40),
        ("unknown repeat", "repeats: weekly", "repeats: daily", "RC1007", 32),
        ("misspelt day", "[Thu]", "[Thrusday]", "RC1007", 33),
        ("no such time", "\"23:00\"", "\"25:00\"", "RC1007", 35),
        ("bare hour", "\"20:00\"", "8", "RC1007", 34),
        ("days in a yearly window", LastWindow, LastWindow + "    days: [1]\n", "RC1007", 48),
        ("not an email address", "finance-director@corp.example", "finance-director", "RC1007", 15),
        ("list for a value", "division: Finance", "division: [Finance, Tax]", "RC1007", 4),
        (
            "text for a contact",
            "  - role: Finance director\n    email: finance-director@corp.example\n",
            "  - Finance director\n",
            "RC1007",
            14
        ),
        ("slug differs", "division: Finance\n", "division: Finance\nslug: finance\n", "RC1010", 5),
        ("duplicate system", "Expense Management", "hr systems", "RC1012", 22),
        ("unknown agency", "[platform-eng]", "[platfrom-eng]", "RC1013", 28),
        ("unknown system", "[HR Systems]", "[HR System]", "RC1014", 36),
        ("unknown zone", "America/Chicago", "America/Chicgo", "RC1015", 6),
        ("Windows zone", "America/Chicago", "Central Standard Time", "RC1015", 6),
        ("30 February", "Jan 15", "Feb 30", "RC1016", 47),
        ("32nd", "[last-weekday]", "[32]", "RC1016", 42),
        (
            "ends before it starts",
            LastWindow,
            "    repeats: never\n    from: 2027-03-03\n    to: 2027-03-01\n",
            "RC1016",
            47
        ),
        ("broken link", "(platform-eng.md#first-five-minutes)", "(platform.md)", "RC1017", 55),
        ("broken anchor", "#first-five-minutes)", "#first-five-minuts)", "RC1018", 55),
        ("missing image", "Payroll provider", "![Map](map.png)", "RC1019", 62),
        ("stale", "2026-11-02", "2026-09-01", "RC2001", 7),
        ("one contact", "  - role: Finance director\n    email: finance-director@corp.example\n", "", "RC2002", 9),
        ("placeholder", "finance-director@corp.example", "TBD", "RC2005", 15),
        (
            "expired window",
            LastWindow,
            "    repeats: never\n    from: 2026-03-01 6pm\n    to: 2026-03-03\n",
            "RC2006",
            47
        ),
        ("future review", "2026-11-02", "2026-12-21", "RC2007", 7),
        ("script link", "https://oncall.example/finance-systems", "javascript:alert(1)", "RC2010", 13),
        ("remote image", "Payroll provider", "![Map](https://maps.example/a.png)", "RC2011", 62),
        ("cut by a comment", "The bank file must leave by 23:00.", "Join #payroll first", "RC2012", 38),
        ("cannot dial", "\"+1 312 555 0142\"", "ask the desk", "RC2014", 12),
    ];

    public static TheoryData<string> MistakeNames => [.. Mistakes.Select(mistake => mistake.Name)];

    [Theory]
    [MemberData(nameof(MistakeNames))]
    public void One_mistake_gives_one_finding_on_its_line(string name)
    {
        var (_, old, typed, code, line) = Mistakes.Single(mistake => mistake.Name == name);
        var finding = Assert.Single(InMemory.Accounting(Project.Accounting.With(old, typed)).Findings);
        Assert.Equal((Workspace.AccountingPath, code, line), (finding.File, finding.Rule.Code, finding.Position.Line));
    }

    [Fact]
    public Task Findings_say_what_to_do() =>
        Verify(
            string.Join(
                "\n\n",
                Mistakes.Select(mistake =>
                    $"{mistake.Name}\n{string.Join('\n', InMemory.Accounting(Project.Accounting.With(mistake.Old, mistake.New)).Findings)}"
                )
            )
        );

    [Fact]
    public void One_run_reports_every_problem_of_every_file_in_order()
    {
        var report = InMemory.Read(
            (Workspace.PlatformPath, Project.Platform.With("Box3", "Box9")),
            (
                Workspace.AccountingPath,
                Project
                    .Accounting.With("division: Finance\n", "")
                    .With("[HR Systems]", "[Tax]")
                    .With("[platform-eng]", "[platform-eng, legal]")
                    .With("#first-five", "#last-five")
            )
        );
        Assert.Equal(["RC1006", "RC1013", "RC1014", "RC1018", "RC1007"], report.Codes());
    }

    [Fact]
    public void Mutual_aid_is_reported_on_the_card_that_names_the_other()
    {
        var finding = Assert.Single(InMemory.Accounting(Project.Accounting.With("[platform-eng]", "[]")).Findings);
        Assert.Equal((Workspace.PlatformPath, Rule.OneSidedAid), (finding.File, finding.Rule));
    }

    [Fact]
    public void An_alias_of_two_agencies_is_one_warning() =>
        Assert.Equal(["RC2004"], InMemory.Accounting(Project.Accounting.With("[receipts]", "[SSO]")).Codes());

    [Theory]
    [InlineData("runcards/agencies/platform-eng.markdown", "RC1011")]
    [InlineData("docs/runcards/agencies/platform-eng.md", "RC1011")]
    [InlineData("runcards/agencies/old/platform-eng.md", "RC2013")]
    [InlineData("runcards/agencies/platform-eng.md.txt", "RC2013")]
    public void A_card_file_is_never_passed_over_in_silence(string path, string code) =>
        Assert.Equal([code], InMemory.Accounting(Project.Accounting, (path, Project.Platform)).Codes());

    [Fact]
    public void A_file_name_that_cannot_be_an_address_gets_a_better_one() =>
        Assert.Contains(InMemory.Read(("runcards/agencies/Équipe Réseau.md", Project.Platform)).Findings, finding =>
            finding.Rule == Rule.WrongSlug && finding.Message.Contains("'equipe-reseau.md'")
        );

    [Fact]
    public void A_readme_among_the_cards_is_not_a_card()
    {
        var report = InMemory.Accounting(Project.Accounting, ("runcards/agencies/README.md", "# About these cards"));
        Assert.Equal((2, 0), (report.CardPaths.Count, report.Findings.Count));
    }

    public static TheoryData<string> Oversized =>
        ["size", "lists", "aliases", "nesting through aliases", "quotes", "table", "links", "html"];

    [Theory]
    [MemberData(nameof(Oversized))]
    public void A_file_past_a_limit_is_refused_by_itself(string what)
    {
        string Chain(int count, Func<int, string> value) =>
            "x-0: &a0 x\n" + string.Concat(Enumerable.Range(1, count).Select(n => $"x-{n}: &a{n} {value(n - 1)}\n"));
        var report = InMemory.Accounting(
            what switch
            {
                "size" => Project.Accounting + new string('x', 1024 * 1024),
                "lists" => Project.Accounting.With(
                    "division",
                    $"x-deep: {new string('[', 64)}{new string(']', 64)}\ndivision"
                ),
                "aliases" => Project.Accounting.With(
                    "division",
                    Chain(9, n => $"[{string.Join(", ", Enumerable.Repeat($"*a{n}", 10))}]") + "division"
                ),
                "nesting through aliases" => Project.Accounting.With(
                    "division",
                    Chain(70, n => $"[*a{n}]") + "division"
                ),
                "quotes" => Project.Accounting + "\n" + new string('>', 5000) + "deep",
                "table" =>
                    $"{Project.Accounting}\n{string.Concat(Enumerable.Repeat("|a", 5000))}|\n{string.Concat(Enumerable.Repeat("|-", 5000))}|\n{string.Concat(Enumerable.Repeat("|x|\n", 5000))}",
                "links" => Project.Accounting + "\n" + string.Concat(Enumerable.Repeat("[a](", 100_000)),
                _ => Project.Accounting + "\n" + string.Concat(Enumerable.Repeat("<div>", 50_000)),
            }
        );
        Assert.Equal(["RC1008"], report.Codes());
        Assert.Equal("platform-eng", Assert.Single(report.Catalog.Agencies).Slug);
    }

    [Fact]
    public void Nesting_of_exactly_64_is_read() =>
        Assert.Empty(
            InMemory
                .Accounting(
                    Project.Accounting.With(
                        "division",
                        $"x-deep: {new string('[', 63)}1{new string(']', 63)}\ndivision"
                    )
                )
                .Findings
        );

    [Theory]
    [InlineData("", "RC1002")]
    [InlineData("PK\u0003\u0004\0\0\0", "RC1001")]
    [InlineData("---\njust words\n---\n", "RC1007")]
    public void A_file_that_is_no_card_gets_one_finding(string text, string code) =>
        Assert.Equal([code], InMemory.Accounting(Encoding.UTF8.GetBytes(text)).Codes());

    [Theory]
    [InlineData("rules: {RC2001: off}", null)]
    [InlineData("rules: {rc2001: Error}", "Error")]
    [InlineData("stale_after_days: 200", null)]
    [InlineData("# nothing", "Warning")]
    public void Settings_change_a_rules_severity_and_the_stale_limit(string settings, string? severity) =>
        Assert.Equal(
            severity,
            InMemory
                .Accounting(Project.Accounting.With("2026-11-02", "2026-09-01"), ("runcards.yml", settings))
                .Findings.SingleOrDefault()
                ?.Severity.ToString()
        );

    [Theory]
    [InlineData("siteName: A\nstaleAfterDays: 30\nrules:\n\tRC2001: error\n", 4, "tab")]
    [InlineData("```yaml\nsiteName: A\n```\n", 1, "code fence")]
    public void Unreadable_settings_name_the_cause(string settings, int line, string cause)
    {
        var finding = Assert.Single(InMemory.Accounting(Project.Accounting, ("runcards.yml", settings)).Findings);
        Assert.Equal(line, finding.Position.Line);
        Assert.Contains(cause, finding.Message);
    }

    [Theory]
    [InlineData("siteNmae: Cards", "RC1005")]
    [InlineData("rules: {RC9999: off}", "RC1005")]
    [InlineData("rules: {RC1003: off}", "RC1007")]
    [InlineData("rules: {RC2001: maybe}", "RC1007")]
    [InlineData("staleAfterDays: 0", "RC1007")]
    [InlineData("staleAfterDays: soon", "RC1007")]
    [InlineData("editUrl: javascript:alert(1)", "RC1007")]
    public void A_bad_setting_is_an_error(string settings, string code)
    {
        var finding = Assert.Single(InMemory.Accounting(Project.Accounting, ("runcards.yml", settings)).Findings);
        Assert.Equal(("runcards.yml", code, Severity.Error), (finding.File, finding.Rule.Code, finding.Severity));
    }
}
