using System.CommandLine;

namespace MajorOps.RunCards.Cli.Verbs;

internal static class TokenVerb
{
    public static Command Create(Terminal terminal) =>
        new("token", "Give and take away access to a server, through its database.")
        {
            TokenCreateVerb.Create(terminal),
            TokenListVerb.Create(terminal),
            TokenRevokeVerb.Create(terminal),
        };
}
