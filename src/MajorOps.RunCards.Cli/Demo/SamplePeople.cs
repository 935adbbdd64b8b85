using MajorOps.RunCards.Server.Features.People;
using MajorOps.RunCards.Server.Platform.Access;

namespace MajorOps.RunCards.Cli.Demo;

/// <summary>The secrets with which someone tries the demo.</summary>
internal sealed record DemoVisitor(string LinkSecret, string ApiToken);

/// <summary>The demo's users and teams.</summary>
internal sealed class SamplePeople(Enrolment enrolment, UserService users, TokenService tokens)
{
    /// <summary>A team that owns no card.</summary>
    public const string Storefront = "Storefront";

    /// <summary>Puts the teams on the roster too. The MIM is in none of them.</summary>
    public async Task<Caller> AddMim(IReadOnlyList<string> teams)
    {
        var enrolled = await enrolment.Enrol("mim@corp.example", Role.Mim, [.. teams, Storefront]);
        var mim = await users.Save(enrolled with { DisplayName = "Duty MIM", Teams = [] }, actor: null);
        return mim.ToCaller();
    }

    public async Task<DemoVisitor> AddVisitor(IReadOnlyList<string> teams)
    {
        var visitor = await enrolment.Enrol("demo@corp.example", Role.Admin, teams);
        var link = await tokens.Issue(visitor.Email, TokenKind.Link, new NewToken());
        var apiToken = await tokens.Issue(visitor.Email, TokenKind.Api, new NewToken("Printed by the demo"));
        return new DemoVisitor(link.Secret!, apiToken.Secret!);
    }
}
