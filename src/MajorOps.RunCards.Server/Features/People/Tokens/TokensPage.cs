using MajorOps.RunCards.Server.Features.People.Templates;
using MajorOps.RunCards.Text;
using RazorSlices;

namespace MajorOps.RunCards.Server.Features.People;

internal sealed class TokensPage(PageContext context, IReadOnlyList<Token> tokens, string? secret)
    : ConsolePage(context, "Tokens")
{
    public IReadOnlyList<Token> Tokens => tokens;

    /// <summary>Of the token that was just made.</summary>
    public string? Secret => secret;

    public override string Tab => "";

    public static string Describe(Token token)
    {
        var expiry = token.ExpiresAt is { } until ? $"expires {Prose.Date(until)}" : "no expiry";
        return Prose.JoinWithDots($"Made {Prose.Date(token.CreatedAt)}", expiry, token.Id);
    }

    public override RazorSlice Content() => new Features_People_Templates_Tokens { Model = this };
}
