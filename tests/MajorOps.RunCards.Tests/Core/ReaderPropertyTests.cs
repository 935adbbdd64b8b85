using System.Text;
using CsCheck;
using MajorOps.RunCards.Documents;
using MajorOps.RunCards.Findings;
using MajorOps.RunCards.Site;

namespace MajorOps.RunCards.Tests.Core;

public class ReaderPropertyTests
{
    private static readonly byte[][] Awkward =
    [
        .. new[]
        {
            "\t",
            "\n",
            "\r",
            ": ",
            "- ",
            "---\n",
            "...\n",
            "[",
            "]",
            "{",
            "}",
            "\"",
            "'",
            "&a ",
            "*a",
            "<<: ",
            "? ",
            "!!binary ",
            "!",
            "%YAML 9.9\n",
            "|",
            ">-\n",
            " #",
            "\"\\ud800\"",
            "\"\\U7fffffff\"",
            "\0",
            "\uFEFF",
            "\uFFFE",
            "\u2028",
            "\u0085",
            "“",
            "99999999999",
            "0000-00-00",
            "9999-12-31",
            "24:00",
            "<div>",
            "</p>",
            "<a href=",
            "![](",
            "](#%",
            "[^1]",
            "[^1]: ",
            "!!! ",
            "???+ x\n",
            "> [!X]\n",
            "```\n",
            "😀",
            "null",
        }.Select(Encoding.UTF8.GetBytes),
        [0xFF],
        [0xFF, 0xFE],
        [0xC3],
    ];

    private static readonly Gen<(int At, int Cut, byte[] Put)[]> Edits = Gen.Select(
        Gen.Int[0, 10_000],
        Gen.Int[0, 12],
        Gen.Frequency((4, Gen.OneOf(Awkward)), (1, Gen.Byte.Array[0, 3]))
    ).Array[1, 4];

    [Fact]
    public void No_edit_of_a_cards_bytes_crashes_the_reader_or_the_site() => Seeded.Check(Edits, 4000, edits =>
        {
            var bytes = Encoding.UTF8.GetBytes(Project.Accounting).ToList();
            foreach (var (position, cut, put) in edits)
            {
                var at = position % bytes.Count;
                bytes.RemoveRange(at, Math.Min(cut, bytes.Count - at));
                bytes.InsertRange(at, put);
            }

            var report = InMemory.Accounting([.. bytes]);
            Assert.All(report.Findings, finding =>
                Assert.True(
                    finding.Position is { Line: >= 1, Column: >= 1 } && !finding.Message.Contains('\n'),
                    finding.ToString()
                )
            );
            Assert.Equal(report.Catalog.Agencies.Count == 1, report.Findings.Any(finding => finding.Rule.IsFatal));
            if (report.Catalog.Agencies.Count == 2)
                HtmlSite.Write(report.Catalog, (_, content) => Assert.NotEmpty(content));
        });

    [Fact]
    public void A_card_cut_short_anywhere_is_read_or_refused()
    {
        var end = Project.Accounting.IndexOf("\n---\n", StringComparison.Ordinal) + "\n---".Length;
        for (var length = 0; length < Project.Accounting.Length; length++)
            Assert.Equal(
                length >= end ? 2 : 1,
                InMemory.Accounting(Project.Accounting[..length]).Catalog.Agencies.Count
            );
    }

    [Fact]
    public void The_quick_verdict_never_passes_what_the_schema_refuses()
    {
        var schema = new DocumentSchema("agency");
        var lines = FrontMatter.Split(Project.Accounting)!.Yaml.Text.Split('\n');
        string[] values =
        [
            "",
            "[]",
            "{}",
            "0",
            "31",
            "last",
            "Feb 29",
            "2027-03-01 6pm",
            "8pm",
            "Mon",
            "never",
            "weekly",
            "monthly",
            "yearly",
            "P1",
            "[a, b]",
        ];
        var (passed, refused) = (0, 0);
        Seeded.Check(
            Gen.Select(Gen.Int[0, lines.Length - 1], Gen.Int[-8, values.Length - 1]).Array[1, 3],
            1500,
            edits =>
            {
                var edited = lines.ToArray();
                foreach (var (line, value) in edits)
                    edited[line] = value < 0 ? "" : $"{edited[line].Split(':')[0]}: {values[value]}";
                var findings = new FileFindings("card");
                if (YamlReader.Read(new(string.Join('\n', edited), 0), findings) is not { } document)
                    return;

                var card = schema.Check(document, findings);
                var valid = schema.Validate(card).IsValid;
                Assert.True(valid || (!QuickValidator.Passes(card) && findings.IsFatal), string.Join('\n', edited));
                _ = valid ? passed++ : refused++;
            }
        );
        Assert.True(
            passed > 100 && refused > 100,
            $"{passed} passed and {refused} refused: the edits test too little."
        );
    }
}
