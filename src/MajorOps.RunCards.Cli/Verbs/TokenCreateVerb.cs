using System.CommandLine;
using System.Globalization;
using MajorOps.RunCards.Documents;
using MajorOps.RunCards.Server;
using MajorOps.RunCards.Server.Features.People;
using MajorOps.RunCards.Server.Platform.Access;
using MajorOps.RunCards.Server.Platform.Storage;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Cli.Verbs;

internal static class TokenCreateVerb
{
    private const int MaxTeamNameLength = 200;

    private static readonly string[] Roles = [.. Enum.GetValues<Role>().Select(role => role.ToLowerName())];

    public static Command Create(Terminal terminal)
    {
        var command = new Command("create", "Print a new token. The user and teams are created where missing.")
        {
            ServerFlags.Db(),
            new Option<string>("--email")
            {
                HelpName = "EMAIL",
                Description = "Whose token it is.",
                Required = true,
            },
            new Option<string>("--role")
            {
                HelpName = string.Join('|', Roles),
                Description = "The user's role.",
                Required = true,
            },
            new Option<string[]>("--team")
            {
                HelpName = "NAME",
                Description = "A team to put the user in. May be repeated.",
            },
            Flags.Text("--name", "TEXT", "What the token is for."),
            Flags.Text("--expires", "WHEN", "Such as 90d, 12h or 2027-06-30. Default: never."),
        };
        command.SetAction((parsed, _) => Run(parsed, terminal));
        return command;
    }

    private static async Task<int> Run(ParseResult parsed, Terminal terminal)
    {
        var email = ReadEmail(parsed);
        var role = ReadRole(parsed);
        var teams = ReadTeams(parsed);
        var expiresAt = ReadExpiry(parsed, terminal.Clock.GetUtcNow());
        var name = parsed.Given("--name");
        var token = new NewToken(name is null ? null : TextNormaliser.OneLine(name), expiresAt);

        await using var database = await parsed.OpenDatabase(terminal);
        await using var server = new OfflineServer(database);
        var enrolled = await server
            .Transactions<Enrolment>()
            .Write(enrolment => enrolment.EnrolWithToken(email, role, teams, token));

        terminal.Out.WriteLine(enrolled.Secret);
        if (enrolled.EarlierRole is { } earlier && earlier != role)
        {
            terminal.Note(
                $"{email} had the role {earlier.ToLowerName()}, and now has {role.ToLowerName()} with all of their tokens."
            );
        }

        return ExitCode.Success;
    }

    private static string ReadEmail(ParseResult parsed)
    {
        var email = parsed.Given("--email")!.Trim();
        if (!ValueParser.IsEmail(email))
            throw new UsageException(
                $"--email cannot be {Prose.Quote(email)}. Give an address such as mim@corp.example."
            );

        return email;
    }

    private static Role ReadRole(ParseResult parsed)
    {
        var typed = parsed.Given("--role")!;
        var reading = ValueParser.ParseChoice(typed, Roles);
        if (reading.Value is null)
            throw new UsageException($"--role cannot be {Prose.Quote(typed)}. {reading.Advice}");

        return Enum.Parse<Role>(reading.Value, ignoreCase: true);
    }

    private static List<string> ReadTeams(ParseResult parsed)
    {
        var typed = parsed.GetValue<string[]>("--team") ?? [];
        var teams = typed.Select(TextNormaliser.OneLine).ToList();
        if (teams.Exists(team => team.Length is 0 or > MaxTeamNameLength))
            throw new UsageException($"--team needs a name of up to {MaxTeamNameLength} characters.");

        return teams;
    }

    private static DateTimeOffset? ReadExpiry(ParseResult parsed, DateTimeOffset now)
    {
        if (parsed.Given("--expires") is not { } text)
            return null;

        var isSpan = ushort.TryParse(text.AsSpan(..^1), CultureInfo.InvariantCulture, out var count);
        var expiresAt = isSpan ? now + count * UnitOf(text[^1]) : DateParser.ParseInstant(text);
        if (expiresAt > now)
            return expiresAt;

        throw new UsageException(
            $"--expires cannot be {Prose.Quote(text)}. Give a span such as 90d or 12h, or a date in the future."
        );
    }

    private static TimeSpan UnitOf(char letter) =>
        letter switch
        {
            'd' => TimeSpan.FromDays(1),
            'h' => TimeSpan.FromHours(1),
            'm' => TimeSpan.FromMinutes(1),
            's' => TimeSpan.FromSeconds(1),
            _ => TimeSpan.Zero,
        };
}
