namespace MajorOps.RunCards.Server.Features.Dispatch;

/// <summary>The SQL for automatic dispatch.</summary>
internal sealed class AutoDispatchStore(Session db)
{
    public Task<AutoDispatch?> Find(string id) =>
        db.One<AutoDispatch>("SELECT * FROM auto_dispatches WHERE id = @id", new { id });

    public Task<List<string>> ListDueIds() =>
        db.All<string>("SELECT id FROM auto_dispatches WHERE due_at <= @Now ORDER BY due_at, id", new { db.Now });

    public Task Save(AutoDispatch dispatch) => db.Upsert("auto_dispatches", dispatch);
}
