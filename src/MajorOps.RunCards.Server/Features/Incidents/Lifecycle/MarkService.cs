using MajorOps.RunCards.Lifecycles;

namespace MajorOps.RunCards.Server.Features.Incidents;

/// <summary>Reads and saves an incident's marks, and checks the times that people give for them.</summary>
internal sealed class MarkService(MarkStore store, RepositoryFiles files, ITransaction transaction)
{
    private Lifecycle? _lifecycle;

    /// <summary>The same for the whole transaction, even if <c>runcards.yml</c> is read again meanwhile.</summary>
    public Lifecycle Lifecycle => _lifecycle ??= files.Lifecycle;

    public async Task<Marks> Get(Incident incident)
    {
        var stored = await store.List(incident.Id);
        return Marks.From(Lifecycle, incident.DetectedAt, incident.ResolvedAt, stored);
    }

    /// <summary>The slug of a mark that an address names, however it is spelt.</summary>
    public string GetSlug(string typed) =>
        Lifecycle.FindMark(typed)?.Slug ?? throw ProblemException.NotFound(Lifecycle.DescribeUnknownMark(typed));

    public Task Save(Incident incident, Marks marks)
    {
        var rows = new List<StoredMark>();
        foreach (var time in marks.All())
        {
            if (time.At is not { } at || Marks.IsIncidentField(time.Mark))
                continue;

            rows.Add(
                new StoredMark
                {
                    IncidentId = incident.Id,
                    Mark = time.Mark,
                    At = at,
                    SetBy = time.SetBy,
                }
            );
        }

        return store.Replace(incident.Id, rows);
    }

    /// <summary>The marks as the changes would leave them. Nothing is saved.</summary>
    public async Task<Marks> WithCorrections(Incident incident, IEnumerable<MarkChange> changes, Caller caller)
    {
        var marks = await Get(incident);
        var errors = new ValidationErrors(transaction.Now);
        foreach (var change in changes)
            Correct(marks, change, caller, errors);

        marks.CheckOrder(errors, "at");
        errors.ThrowIfAny();
        return marks;
    }

    public async Task FollowAfterAction(Incident incident, DateTimeOffset? completedAt)
    {
        var before = await Get(incident);
        var after = before.Copy();
        AutomaticMarks.FollowAfterAction(after, completedAt, transaction.Now);

        var transition = new IncidentTransition(incident, incident, before, after);
        IncidentValidator.Check(transition, transaction.Now, waivesRequiredFields: false);
        await Save(incident, after);
    }

    private void Correct(Marks marks, MarkChange change, Caller caller, ValidationErrors errors)
    {
        var mark = Lifecycle.FindMark(change.Mark)?.Slug;
        if (mark is null)
        {
            errors.Add("mark", Lifecycle.DescribeUnknownMark(change.Mark));
            return;
        }

        var clears = change.At is null && marks[mark] is not null;
        if (clears && mark == Mark.Detected)
            errors.Add("at", $"The mark '{mark}' cannot be cleared.");
        else if (clears && mark == Mark.Resolved)
            errors.Add("at", $"The mark '{mark}' cannot be cleared. Reopen the incident instead.");
        else if (change.At > transaction.Now + ClockSkew.Allowed)
            errors.Add("at", $"The time of '{mark}' is in the future.");
        else if (change.At != marks[mark])
            marks.Set(mark, change.At, caller.Name);
    }
}
