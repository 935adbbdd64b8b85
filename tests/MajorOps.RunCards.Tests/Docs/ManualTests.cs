using System.Reflection;
using System.Text.RegularExpressions;
using MajorOps.RunCards.Findings;
using MajorOps.RunCards.Server.Platform.Hosting;

namespace MajorOps.RunCards.Tests.Docs;

public class ManualTests
{
    /// <summary>A page's first code block in a language.</summary>
    internal static string Example(string page, string language) =>
        Regex.Match(Project.Read(page), $"(?s)```{language}\n(.*?)```").Groups[1].Value;

    [Fact]
    public void Every_finding_code_is_explained_and_no_other() =>
        Assert.Equal(
            Rule.All.Select(rule => rule.IsFatal ? $"{rule.Code} *fixed*" : rule.Code),
            Regex.Matches(Project.Read("docs/findings.md"), @"(?m)^\| (RC[^|]+) \|").Select(row => row.Groups[1].Value)
        );

    [Fact]
    public void The_example_card_has_no_findings() =>
        Assert.Empty(InMemory.Read(("runcards/agencies/legal.md", Example("docs/cards.md", "markdown"))).Findings);

    [Fact]
    public async Task The_example_team_card_and_the_samples_are_valid()
    {
        using var workspace = new Workspace().Write("card.yaml", Example("docs/teams.md", "yaml"));
        (
            await workspace.Run([
                "validate",
                "--strict",
                "card.yaml",
                .. Directory.GetFiles(Path.Join(Project.Root, "runcards/teams")),
            ])
        ).Succeeded();
    }

    [Fact]
    public async Task The_readmes_first_steps_work()
    {
        using var workspace = new Workspace();
        var commands = Regex
            .Matches(Project.Read("README.md"), "(?m)^runcards ([^#&\n]+)")
            .Select(line => line.Groups[1].Value.Trim().Split(' '))
            .ToList();
        foreach (var command in commands)
            (await workspace.RunIn(command[0] == "init" ? "." : "my-cards", command)).Succeeded();
        Assert.True(File.Exists(workspace["my-cards/_site/agencies/payments/index.html"]));
    }

    [SkippableFact]
    public async Task Every_command_in_the_manual_works_on_a_new_card_repository()
    {
        string[] needed = [Programs.Need("curl"), Programs.Need("mkdocs")];
        using var home = new Workspace();
        await using var slack = await Receiver.Start();
        (await home.Run("init")).Succeeded();
        home.Write("runcards/channels/major-ops.yaml", Example("docs/messages.md", "yaml"))
            .Write("runcards/sources/prometheus.yaml", Example("docs/alerts.md", "yaml"))
            .Write("payload.json", Example("docs/alerts.md", "json"))
            .Write("card.yaml", Example("docs/teams.md", "yaml"))
            .Write("appsettings.json", Example("docs/health.md", "json"))
            .Commit("2026-12-01");
        (home.Variables["SLACK_WEBHOOK_URL"], home.Variables["PROMETHEUS_TOKEN"]) = (slack.Url, "prometheus-token");
        home.Variables["RUNCARDS_TOKEN"] = (
            await home.Run("token", "create", "--email", "mim@corp.example", "--role", "mim", "--team", "Service Tools")
        )
            .Succeeded()
            .Out.Trim();
        using var server = Programs.Start(
            home.Root,
            [.. Programs.Tool, "serve", "--urls", "http://127.0.0.1:0"],
            [.. home.Variables.Select(pair => (pair.Key, pair.Value))]
        );
        try
        {
            var url = (await server.StandardOutput.ReadLineAsync())!.Split(' ')[^1];
            var lines = Pages()
                .Where(page => page != "README.md")
                .SelectMany(page =>
                    Regex
                        .Matches(Project.Read(page), "(?s)```sh\n(.*?)\n```")
                        .SelectMany(block => block.Groups[1].Value.Split('\n'))
                );
            foreach (
                var line in lines
                    .Select(line =>
                        line.Replace("https://runcards.corp.example", url)
                            .Replace("http://127.0.0.1:5080", url)
                            .Split("  #")[0]
                            .Trim()
                    )
                    .Where(line => line != "runcards serve")
            )
            {
                var words = Regex
                    .Matches(line, "\"([^\"]*)\"|'([^']*)'|(\\S+)")
                    .Select(word =>
                        Regex.Replace(word.Result("$1$2$3"), @"\$([A-Z_]+)", name =>
                            home.Variables[name.Groups[1].Value]
                        )
                    )
                    .ToArray();
                if (words is ["git", .. var rest])
                    home.Git(rest);
                else
                    (
                        words[0] == "runcards"
                            ? await home.Run(words[1..])
                            : Programs.Run(
                                home.Root,
                                [
                                    needed.Single(path => path.EndsWith(words[0], StringComparison.Ordinal)),
                                    .. words[1..],
                                ]
                            )
                    ).Succeeded();
            }
            Assert.Contains("TicketingDown", (await home.Run("posture", "--server", url)).Out);
            Assert.Single(slack.Taken);
            Assert.True(File.Exists(home["../new.db"]));
        }
        finally
        {
            server.Kill();
            await server.WaitForExitAsync();
        }
    }

    [Fact]
    public async Task Every_example_of_a_channel_or_source_is_valid()
    {
        using var repo = Workspace.WithCases().Write("runcards/sources/tickets.js", "form.post(trigger);");
        foreach (var (page, folder) in new[] { ("messages", "channels"), ("alerts", "sources") })
        {
            foreach (var block in Regex.Matches(Project.Read($"docs/{page}.md"), "(?s)```yaml\n(.*?)```").Cast<Match>())
            {
                var yaml = block.Groups[1].Value;
                var isSettings = yaml.StartsWith("dispatch:", StringComparison.Ordinal);
                repo.Write(isSettings ? "runcards.yml" : $"runcards/{folder}/at-{block.Index}.yaml", yaml);
            }
        }
        Assert.DoesNotContain("at-", (await repo.Run("validate")).Succeeded().Out);
    }

    [Fact]
    public void Every_link_leads_to_a_file_and_a_heading()
    {
        var broken =
            from page in Pages()
            from link in Regex.Matches(
                Regex.Replace(Project.Read(page), "(?s)```.*?```|`[^`\n]*`", ""),
                @"\]\((?!https:)([^)#]*)#?([^)]*)\)"
            )
            let file = link.Groups[1].Value == "" ? page : Path.Join(Path.GetDirectoryName(page), link.Groups[1].Value)
            where
                !Path.Exists(Path.Join(Project.Root, file))
                || (
                    link.Groups[2].Value is not "" and var anchor
                    && !Regex
                        .Matches(Project.Read(file), "(?m)^#+ (.*)")
                        .Any(heading =>
                            Regex.Replace(heading.Groups[1].Value.ToLowerInvariant(), @"[^\w -]", "").Replace(' ', '-')
                            == anchor
                        )
                )
            select $"{page}: {link.Value}";
        Assert.Empty(broken);
    }

    [Fact]
    public async Task Every_setting_is_listed()
    {
        await using var server = await TestServer.Start();
        var sections = server.Service<IEnumerable<SettingsSection>>();
        Assert.All(
            sections.SelectMany(
                section => section.Type.GetProperties(BindingFlags.Public | BindingFlags.Instance),
                (section, setting) => $"`{section.Name}:{setting.Name}`"
            ),
            name => Assert.Contains(name, Project.Read("docs/settings.md"))
        );
    }

    private static IEnumerable<string> Pages() =>
        Directory
            .GetFiles(Path.Join(Project.Root, "docs"), "*.md")
            .Select(path => $"docs/{Path.GetFileName(path)}")
            .Order(StringComparer.Ordinal)
            .Append("README.md");
}
