namespace MajorOps.RunCards.Benchmarks;

/// <summary>A git repository of valid cards of about 5 KB, with two commits for each over the last 80 days.</summary>
internal sealed class GeneratedCards(int cardCount)
{
    public const int CommitsPerCard = 2;
    public const int SystemsPerAgency = 5;

    private const int HistoryDays = 80;
    private const int DivisionCount = 25;
    private const string CommitMessage = "Edit card";

    private static readonly string[] Vocabulary = """
        archive balancer billing capacity courier database dispatch exchange firewall forecast
        journal licence mailbox manifest monitor partition payment pipeline pricing recovery
        registry routing scheduler session snapshot supplier telemetry warehouse
        """.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries);

    private static readonly string[] Zones =
    [
        "America/New_York",
        "Europe/Berlin",
        "Asia/Singapore",
        "Pacific/Auckland",
    ];

    private static readonly string[] Days = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];

    private static readonly string[] Roles =
    [
        "Primary on-call",
        "Secondary on-call",
        "Team lead",
        "Head of department",
    ];

    // The seed is fixed, so that every run measures the same cards.
    private readonly Random _random = new(Seed: 1);

    public static void Write(string root, int cardCount)
    {
        var cards = new GeneratedCards(cardCount);
        Shell.Run(root, "git", "init", "--quiet", "--initial-branch=main");
        Shell.RunWithInput(root, cards.WriteCommits, "git", "fast-import", "--quiet");
        Shell.Run(root, "git", "reset", "--quiet", "--hard");
    }

    // The first commits add one card each, and the rest rewrite cards at random. The last is a day old.
    private void WriteCommits(TextWriter git)
    {
        var firstCommitTime = DateTimeOffset.UtcNow.AddDays(-HistoryDays);
        var commitCount = CommitsPerCard * cardCount;
        for (var commit = 0; commit < commitCount; commit++)
        {
            var number = commit < cardCount ? commit : _random.Next(cardCount);
            var card = CreateFrontMatter(number) + "\n" + CreateBody(number);
            var daysAfterFirst = (HistoryDays - 1.0) * commit / commitCount;
            var time = firstCommitTime.AddDays(daysAfterFirst).ToUnixTimeSeconds();

            git.Write("commit refs/heads/main\n");
            git.Write($"committer MIM team <mim@corp.example> {time} +0000\n");
            git.Write($"data {CommitMessage.Length}\n{CommitMessage}\n");
            git.Write($"M 100644 inline runcards/agencies/agency-{number}.md\n");
            git.Write($"data {card.Length}\n{card}\n");
        }
    }

    private string CreateFrontMatter(int number) =>
        $"""
            ---
            name: {RandomTitle(wordCount: 2)} {number}
            shortDescription: {RandomSentence()}
            division: Division {number % DivisionCount}
            defaultAlarmLevel: {RandomLevel()}
            timeZone: {Pick(Zones)}
            aliases: [group{number}]
            contacts:
            {Repeat(Roles.Length, index => CreateContact(number, index))}
            systems:
            {Repeat(SystemsPerAgency, index => CreateSystem(number, index))}
            alarmTriggers:
            {Repeat(2, _ => CreateTrigger())}
            mutualAidAgencies: [agency-{Previous(number)}, agency-{Next(number)}]
            windows:
              - name: Evening run
                kind: freeze
                repeats: weekly
                days: [{Pick(Days)}]
                from: "19:00"
                to: "22:30"
                alarmLevel: Box3
              - name: Closing day
                kind: fragile
                repeats: monthly
                days: [last-weekday]
            ---

            """;

    private string CreateContact(int number, int index) =>
        $"""
              - role: {Roles[index]}
                team: Team {number}
                phone: "+1 202 555 01{_random.Next(100):00}"
                email: group{number}.{index}@corp.example
            """;

    private string CreateSystem(int number, int index) =>
        $"""
              - name: {RandomTitle(wordCount: 1)} {number}-{index}
                alarmLevel: {RandomLevel()}
                aliases: [app{number}n{index}]
            """;

    private string CreateTrigger() =>
        $"""
              - when: {RandomSentence()}
                alarmLevel: Box3
            """;

    private string CreateBody(int number) =>
        $"""
            ## First five minutes

            {Repeat(8, _ => CreateStep())}

            {Repeat(3, _ => CreateSection())}
            | Supplier | For | Replies in |
            |---|---|---|
            {Repeat(5, _ => CreateSupplierRow())}

            Next door are {CreateLink(Previous(number))} and {CreateLink(Next(number))}.

            """;

    private string CreateStep() => $"- [ ] {RandomSentence()}";

    private string CreateSection() =>
        $"""
            ## {RandomTitle(wordCount: 3)}

            {Repeat(6, _ => RandomSentence())} Mind **{RandomWords(2)}** and `{RandomWords(1)}`.

            """;

    private string CreateSupplierRow() =>
        $"| {RandomTitle(wordCount: 1)} | {RandomWords(5)} | {_random.Next(1, 9)} hours |";

    private static string CreateLink(int number) => $"[agency {number}](agency-{number}.md)";

    private int Previous(int number) => (number + cardCount - 1) % cardCount;

    private int Next(int number) => (number + 1) % cardCount;

    /// <summary>Puts each of so many texts on a line of its own.</summary>
    private static string Repeat(int count, Func<int, string> createText) =>
        string.Join('\n', Enumerable.Range(0, count).Select(createText));

    private string Pick(string[] choices) => choices[_random.Next(choices.Length)];

    private string RandomLevel() => $"Box{_random.Next(1, 4)}";

    private string RandomWords(int count) => string.Join(' ', _random.GetItems(Vocabulary, count));

    private string RandomTitle(int wordCount)
    {
        var words = RandomWords(wordCount);
        return char.ToUpperInvariant(words[0]) + words[1..];
    }

    private string RandomSentence() => RandomTitle(wordCount: _random.Next(8, 14)) + ".";
}
