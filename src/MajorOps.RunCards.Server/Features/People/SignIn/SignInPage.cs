using MajorOps.RunCards.Server.Features.People.Templates;
using RazorSlices;

namespace MajorOps.RunCards.Server.Features.People;

internal sealed class SignInPage(PageContext context, string? next, string? error) : ConsolePage(context, "Sign in")
{
    /// <summary>Where to go afterwards.</summary>
    public string? Next => next;

    public string? Error => error;

    public override RazorSlice Content() => new Features_People_Templates_SignIn { Model = this };
}
