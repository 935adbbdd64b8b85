using System.CommandLine;
using System.Globalization;
using System.Text.Json;
using MajorOps.RunCards.Documents;
using MajorOps.RunCards.Server.Access;
using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Storage;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Cli.Verbs;

internal static class TokenVerb
{
    private static readonly string[] Roles = [.. Enum.GetValues<Role>().Select(role => role.Stored())];

    public static Command Create(Terminal terminal)
    {
        var create = new Command("create", "Print a new token. The user and teams are created where missing.")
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
        create.SetAction((parsed, _) => Issue(parsed, terminal));

        var list = new Command("list", "List tokens, without their secrets.")
        {
            ServerFlags.Db(),
            Flags.Text("--email", "EMAIL", "Only this user's."),
            Flags.Format("text", "json"),
        };
        list.SetAction((parsed, _) => List(parsed, terminal));

        var revoke = new Command("revoke", "Revoke a token at once, with the sessions and tokens made with it.")
        {
            new Argument<string>("ID")
            {
                Description = "Its id from 'token list', or the token itself.",
                Arity = ArgumentArity.ZeroOrOne,
            },
            ServerFlags.Db(),
            Flags.Text("--email", "EMAIL", "Revoke all of this user's tokens instead."),
        };
        revoke.SetAction((parsed, _) => Revoke(parsed, terminal));
        return new Command("token", "Give and take away access to a server, through its database.")
        {
            create,
            list,
            revoke,
        };
    }

    private static async Task<int> Issue(ParseResult parsed, Terminal terminal)
    {
        var email =
            parsed.Given("--email")!.Trim() is var given && Spellings.IsEmail(given)
                ? given
                : throw new UsageException(
                    $"--email cannot be {Prose.Quote(given)}. Give an address such as mim@corp.example."
                );
        var reading = Spellings.Choice(parsed.Given("--role")!, Roles);
        var role = Enum.Parse<Role>(
            reading.Value
                ?? throw new UsageException(
                    $"--role cannot be {Prose.Quote(parsed.Given("--role")!)}. {reading.Advice}"
                ),
            ignoreCase: true
        );
        var teams = (parsed.GetValue<string[]>("--team") ?? []).Select(Words.OneLine).ToList();
        if (teams.Exists(team => team.Length is 0 or > 200))
            throw new UsageException("--team needs a name of up to 200 characters.");
        var expires = Expiry(parsed.Given("--expires"), terminal.Clock.GetUtcNow());

        await using var database = await parsed.OpenDatabase(terminal);
        var (earlierRole, secret) = await database.Write(async db =>
        {
            var earlier = (await db.FindUser(email))?.Role;
            var user = await db.Enrol(email, role, teams);
            return (
                earlier,
                (
                    await db.IssueToken(
                        user.Email,
                        TokenKind.Api,
                        parsed.Given("--name") is { } name ? Words.OneLine(name) : null,
                        expires
                    )
                ).Secret
            );
        });
        terminal.Out.WriteLine(secret);
        if (earlierRole is { } old && old != role)
            terminal.Note(
                $"{email} had the role {old.Stored()}, and now has {role.Stored()} with all of their tokens."
            );
        return ExitCode.Success;
    }

    private static DateTimeOffset? Expiry(string? text, DateTimeOffset now)
    {
        if (text is null)
            return null;
        var unit = text[^1] switch
        {
            'd' => TimeSpan.FromDays(1),
            'h' => TimeSpan.FromHours(1),
            'm' => TimeSpan.FromMinutes(1),
            's' => TimeSpan.FromSeconds(1),
            _ => TimeSpan.Zero,
        };
        var expires = ushort.TryParse(text.AsSpan(..^1), CultureInfo.InvariantCulture, out var count)
            ? now + count * unit
            : DateSpellings.Instant(text);
        return expires > now
            ? expires
            : throw new UsageException(
                $"--expires cannot be {Prose.Quote(text)}. Give a span such as 90d or 12h, or a date in the future."
            );
    }

    private static async Task<int> List(ParseResult parsed, Terminal terminal)
    {
        await using var database = await parsed.OpenDatabase(terminal, mustExist: true);
        var tokens = new List<Token>();
        for (var cursor = ""; cursor is not null; )
        {
            var page = await database.Read(db =>
                db.ListTokens(parsed.Given("--email"), Paging.Of(Paging.Most, cursor))
            );
            tokens.AddRange(page.Items);
            cursor = page.NextCursor;
        }

        if (parsed.Format == "json")
            terminal.Out.WriteLine(JsonSerializer.Serialize(new { Tokens = tokens }, JsonFormat.Indented));
        else if (tokens.Count == 0)
            terminal.Note("There are no tokens.");
        foreach (var token in parsed.Format == "json" ? [] : tokens)
            terminal.Out.WriteLine(
                $"{token.Id}  {token.StateAt(terminal.Clock.GetUtcNow()), -7}  {Prose.Dotted(token.Email, token.Name, token.ExpiresAt is { } until ? $"until {Prose.DateAndTime(until)}" : null)}"
            );
        return ExitCode.Success;
    }

    private static async Task<int> Revoke(ParseResult parsed, Terminal terminal)
    {
        var (id, email) = (parsed.Given("ID"), parsed.Given("--email"));
        if (id is null == email is null)
            throw new UsageException("Give a token's id, or --email. See 'runcards token revoke --help'.");
        await using var database = await parsed.OpenDatabase(terminal, mustExist: true);
        terminal.Out.WriteLine(
            await database.Write(async db =>
            {
                if (email is not null)
                {
                    await db.RevokeTokensOf(
                        (
                            await db.FindUser(email)
                            ?? throw new UsageException($"There is no user {Prose.Quote(email)}.")
                        ).Email,
                        null
                    );
                    return $"Revoked every token of {email}.";
                }
                var token = await db.FindToken(id!)
                    ?? throw new UsageException("There is no such token. 'runcards token list' shows their ids.");
                await db.RevokeToken(token.Id, null);
                return $"Revoked {token.Id} of {token.Email}.";
            })
        );
        return ExitCode.Success;
    }
}
