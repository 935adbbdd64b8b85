namespace MajorOps.RunCards.Server.Features.Incidents;

/// <summary>Posts and reads an incident's notes.</summary>
internal sealed class NoteService(
    NoteStore store,
    RecoveryPathService paths,
    ParticipantStore participants,
    EventLog events,
    ITransaction transaction
)
{
    public Task<Listing<MicroUpdate>> List(Incident incident, NoteFilter filter, PageRequest page, bool newestFirst) =>
        store.List(incident.Id, filter, page, newestFirst);

    public async Task<MicroUpdate> Get(Incident incident, string id) =>
        await store.Find(incident.Id, id) ?? throw ProblemException.NotFound("micro-update", id);

    public async Task<MicroUpdate> Post(Incident incident, NewMicroUpdate input, Caller caller)
    {
        var errors = new ValidationErrors(transaction.Now);
        errors.CheckPast("timestamp", input.Timestamp);
        var pathId = await paths.ResolveId(incident, input.RecoveryPathId, errors);
        errors.ThrowIfAny();

        var source = input.Source ?? await FindDefaultSource(incident, caller);
        var note = new MicroUpdate
        {
            Id = transaction.NewId(),
            IncidentId = incident.Id,
            RecoveryPathId = pathId,
            Content = input.Content,
            Author = caller.Name,
            Timestamp = input.Timestamp ?? transaction.Now,
            Source = source,
        };
        await store.Add(note);
        await events.Record("note.posted", incident.Id, caller.Email, note);
        return note;
    }

    private static bool HasNoVoiceOnBridge(ParticipantRole role) =>
        role is ParticipantRole.Validator or ParticipantRole.CustomerOps;

    private async Task<MicroUpdateSource> FindDefaultSource(Incident incident, Caller caller)
    {
        var onScene = await participants.ListOnScene(incident.Id);
        var isOffBridge = onScene.Exists(person => person.UserId == caller.Email && HasNoVoiceOnBridge(person.Role));
        return isOffBridge ? MicroUpdateSource.Tool : MicroUpdateSource.Bridge;
    }
}
