using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Server.Features.People;

/// <summary>The roster: the active teams, which can own a card and be paged.</summary>
internal sealed class TeamService(TeamStore teams, RepositoryFiles files, EventLog events, ITransaction transaction)
{
    public const string HowToAdd = " An admin can add it, at /api/v1/teams or with 'runcards token create --team'.";

    public async Task<Team> Get(string id) => await teams.Find(id) ?? throw ProblemException.NotFound("team", id);

    public Task<Listing<Team>> List(PageRequest page, bool activeOnly) => teams.List(page, activeOnly);

    public async Task<Team> Create(Body<NewTeam> body, Caller caller)
    {
        var team = Apply(body, NewTeamNamed(""));

        // It takes over the pages that went to its name before it was on the roster.
        if (await teams.FindByName(team.Name) is { IsPlaceholder: true } placeholder)
            team = team with { Id = placeholder.Id };

        return await Save(team, caller.Email);
    }

    /// <summary>The team of that name, retired or not. One that only a card names gets a placeholder.</summary>
    public async Task<Team> GetOrAddPlaceholder(string name)
    {
        if (await teams.FindByName(name) is { } known)
            return known;

        var placeholder = NewTeamNamed(name) with { IsActive = false, IsPlaceholder = true };
        await teams.Save(placeholder);
        return placeholder;
    }

    public async Task<Team> Change(string id, Body<TeamChange> body, Caller caller)
    {
        var team = await Get(id);
        return await Save(Apply(body, team), caller.Email);
    }

    public async Task Retire(string id, Caller caller)
    {
        var team = await Get(id);
        await Save(team with { IsActive = false }, caller.Email);
    }

    /// <summary>Creates the team, or brings it back from retirement, unless it is on the roster already.</summary>
    public async Task PutOnRoster(string name)
    {
        var existing = await teams.FindByName(name);
        if (existing is { IsActive: true })
            return;

        var team = existing ?? NewTeamNamed(name);
        await Save(team with { IsActive = true }, actor: null);
    }

    /// <summary>For a body's <c>teams</c>.</summary>
    public async Task EnsureOnRoster(IReadOnlyList<string> names)
    {
        var errors = new ValidationErrors(transaction.Now);
        foreach (var (index, name) in names.Index())
        {
            var team = await teams.FindByName(name);
            if (team is { IsActive: true })
                continue;

            var explanation = await ExplainNotOnRoster(name);
            errors.Add($"teams/{index}", explanation);
        }

        errors.ThrowIfAny();
    }

    public async Task<string> ExplainNotOnRoster(string name)
    {
        var roster = await teams.ListActiveNames();
        var advice = Suggestion.DidYouMean(name, roster).NullIfEmpty() ?? HowToAdd;
        return $"{Prose.Quote(name)} is not a team on the roster.{advice}";
    }

    private Team NewTeamNamed(string name) =>
        new()
        {
            Id = transaction.NewId(),
            Name = name,
            CreatedAt = transaction.Now,
        };

    private Team Apply<T>(Body<T> body, Team team)
        where T : TeamChange
    {
        var change = body.Read();
        if (change.Channel is not null && change.Channel != team.Channel)
            EnsureChannelExists(change.Channel);

        return team with
        {
            Name = body.SentOrRequired("name", change.Name, team.Name),
            Division = body.SentOr("division", change.Division, team.Division),
            OnCallRotation = body.SentOr("onCallRotation", change.OnCallRotation, team.OnCallRotation),
            DefaultAlarmLevel = body.SentOr("defaultAlarmLevel", change.DefaultAlarmLevel, team.DefaultAlarmLevel),
            Email = body.SentOr("email", change.Email, team.Email),
            Phone = body.SentOr("phone", change.Phone, team.Phone),
            Channel = body.SentOr("channel", change.Channel, team.Channel),
            IsActive = change.IsActive ?? team.IsActive,
        };
    }

    private void EnsureChannelExists(string name)
    {
        if (files.Integrations.FindChannel(name) is not null)
            return;

        var advice = Suggestion.DidYouMean(name, files.Integrations.Channels.Select(channel => channel.Name));
        throw ProblemException.Invalid(
            "/channel",
            $"There is no channel {Prose.Quote(name)} in runcards/channels/.{advice}"
        );
    }

    private async Task<Team> Save(Team team, string? actor)
    {
        var namesake = await teams.FindByName(team.Name);
        if (namesake is { IsPlaceholder: true } && namesake.Id != team.Id)
        {
            await teams.FreeName(namesake.Id);
        }
        else if (namesake is not null && namesake.Id != team.Id)
        {
            var state = namesake.IsActive ? "" : ", which is retired";
            throw ProblemException.Conflict($"There is already a team named {Prose.Quote(namesake.Name)}{state}.");
        }

        await teams.Save(team with { IsPlaceholder = false });
        await events.Record("team.saved", team.Id, actor);
        return team;
    }
}
