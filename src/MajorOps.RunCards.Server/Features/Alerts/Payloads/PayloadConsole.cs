namespace MajorOps.RunCards.Server.Features.Alerts;

/// <summary>The console's page for one payload.</summary>
internal static class PayloadConsole
{
    public static void Map(IEndpointRouteBuilder pages)
    {
        var payloads = pages.MapGroup("/console/payloads").RequireAuthorization(Policies.Command);
        payloads.MapGet("/{id}", Show);
        payloads.MapPost("/{id}", TryAgain).WithMetadata(TransactionMode.ReadOnly);
    }

    private static async Task<IResult> Show([AsParameters] PageContext context, PayloadService payloads, string id)
    {
        var payload = await payloads.Get(id);
        return new PayloadPage(context, payload, payloads.FindRule(payload), previews: []).ToResult();
    }

    private static async Task<IResult> TryAgain(
        [AsParameters] PageContext context,
        PayloadReplayer replayer,
        string id,
        CancellationToken cancellation
    )
    {
        var form = await context.Http.ReadForm();
        switch (form.Text("do"))
        {
            case "drill":
                var incident = await replayer.Drill(id, cancellation);
                return context.Http.SeeOther($"/console/incidents/{incident.Key}");
            case "replay":
                var payload = await replayer.Replay(id, cancellation);
                return context.Http.SeeOther($"/console/payloads/{payload.Id}?done=replayed");
            default:
                var rule = form.Text("rule")?.ReplaceLineEndings("\n");
                return await ShowPreview(context, replayer, id, rule, cancellation);
        }
    }

    private static async Task<IResult> ShowPreview(
        PageContext context,
        PayloadReplayer replayer,
        string id,
        string? rule,
        CancellationToken cancellation
    )
    {
        var preview = await replayer.Preview(id, rule, cancellation);
        var others = rule is null ? [] : await replayer.PreviewOthers(preview, rule, cancellation);
        var shownRule = rule ?? preview.Source.Rule;
        return new PayloadPage(context, preview.Reading.Payload, shownRule, [preview.Reading, .. others]).ToResult();
    }
}
