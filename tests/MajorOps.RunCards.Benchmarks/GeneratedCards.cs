namespace MajorOps.RunCards.Benchmarks;

/// <summary>A git repository of valid cards of about 5 KB, with two commits for each card over the last 80 days.</summary>
internal sealed class GeneratedCards(int count)
{
    private static readonly string[] Vocabulary =
        "archive balancer billing capacity courier database dispatch exchange firewall forecast journal licence mailbox manifest monitor partition payment pipeline pricing recovery registry routing scheduler session snapshot supplier telemetry warehouse".Split(
            ' '
        );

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

    private readonly Random _random = new(1);

    public static void Write(string root, int count)
    {
        Shell.Run(root, "git", "init", "--quiet", "--initial-branch=main");
        Shell.Feed(root, new GeneratedCards(count).WriteCommits, "git", "fast-import", "--quiet");
        Shell.Run(root, "git", "reset", "--quiet", "--hard");
    }

    private void WriteCommits(TextWriter git)
    {
        var first = DateTimeOffset.UtcNow.AddDays(-80);
        for (var commit = 0; commit < 2 * count; commit++)
        {
            var number = commit < count ? commit : _random.Next(count);
            var (card, when) = (Card(number), first.AddDays(79.0 * commit / (2 * count)).ToUnixTimeSeconds());
            git.Write(
                $"commit refs/heads/main\ncommitter MIM team <mim@corp.example> {when} +0000\ndata 9\nEdit card\n"
            );
            git.Write($"M 100644 inline runcards/agencies/agency-{number}.md\ndata {card.Length}\n{card}\n");
        }
    }

    private string Card(int n)
    {
        var (before, after) = ((n + count - 1) % count, (n + 1) % count);
        return $"""
            ---
            name: {Title(2)} {n}
            shortDescription: {Sentence()}
            division: Division {n % 25}
            defaultAlarmLevel: {Level()}
            timeZone: {Pick(Zones)}
            aliases: [group{n}]
            contacts:
            {Lines(4, k =>
                $"  - role: {Roles[k]}\n    team: Team {n}\n    phone: \"+1 202 555 01{_random.Next(100):00}\"\n    email: group{n}.{k}@corp.example"
            )}
            systems:
            {Lines(5, k => $"  - name: {Title(1)} {n}-{k}\n    alarmLevel: {Level()}\n    aliases: [app{n}n{k}]")}
            alarmTriggers:
            {Lines(2, _ => $"  - when: {Sentence()}\n    alarmLevel: Box3")}
            mutualAidAgencies: [agency-{before}, agency-{after}]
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

            ## First five minutes

            {Lines(8, _ => $"- [ ] {Sentence()}")}

            {Lines(3, _ => $"## {Title(3)}\n\n{Lines(6, _ => Sentence())} Mind **{Words(2)}** and `{Words(1)}`.\n")}
            | Supplier | For | Replies in |
            |---|---|---|
            {Lines(5, _ => $"| {Title(1)} | {Words(5)} | {_random.Next(1, 9)} hours |")}

            Next door are [agency {before}](agency-{before}.md) and [agency {after}](agency-{after}.md).

            """;
    }

    private static string Lines(int number, Func<int, string> line) =>
        string.Join('\n', Enumerable.Range(0, number).Select(line));

    private string Pick(string[] choices) => choices[_random.Next(choices.Length)];

    private string Level() => $"Box{_random.Next(1, 4)}";

    private string Words(int number) => string.Join(' ', _random.GetItems(Vocabulary, number));

    private string Title(int words) => Words(words) is var text ? char.ToUpperInvariant(text[0]) + text[1..] : "";

    private string Sentence() => Title(_random.Next(8, 14)) + ".";
}
