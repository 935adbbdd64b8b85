using System.Text.RegularExpressions;
using MajorOps.RunCards.Findings;

namespace MajorOps.RunCards.Tests.Docs;

public class ManualTests
{
    /// <summary>A page's first code block in a language.</summary>
    internal static string Example(string page, string language) => Regex.Match(Project.Read(page), $"(?s)```{language}\n(.*?)```").Groups[1].Value;

    [Fact]
    public void Every_finding_code_is_explained_and_no_other() => Assert.Equal(
        Rule.All.Select(rule => rule.IsFatal ? $"{rule.Code} *fixed*" : rule.Code),
        Regex.Matches(Project.Read("docs/findings.md"), @"(?m)^\| (RC[^|]+) \|").Select(row => row.Groups[1].Value));

    [Fact]
    public void The_example_card_has_no_findings() =>
        Assert.Empty(InMemory.Read(("runcards/agencies/legal.md", Example("docs/cards.md", "markdown"))).Findings);

    [Fact]
    public async Task The_example_team_card_and_the_samples_are_valid()
    {
        using var workspace = new Workspace().Write("card.yaml", Example("docs/teams.md", "yaml"));
        (await workspace.Run(["validate", "--strict", "card.yaml", .. Directory.GetFiles(Path.Join(Project.Root, "runcards/teams"))])).Succeeded();
    }

    [Fact]
    public async Task The_readmes_first_steps_work()
    {
        using var workspace = new Workspace();
        var commands = Regex.Matches(Project.Read("README.md"), "(?m)^runcards ([^#&\n]+)").Select(line => line.Groups[1].Value.Trim().Split(' ')).ToList();
        foreach (var command in commands)
            (await workspace.RunIn(command[0] == "init" ? "." : "my-cards", command)).Succeeded();
        Assert.True(File.Exists(workspace["my-cards/_site/agencies/payments/index.html"]));
    }
}
