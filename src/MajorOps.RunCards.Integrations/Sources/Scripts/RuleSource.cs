using System.Text.Json;

namespace MajorOps.RunCards.Integrations.Sources.Scripts;

/// <summary>A source whose payloads are read by a rule of the user's, in the script host.</summary>
internal abstract class RuleSource(FileFields fields, RuleKind kind, string rule) : Source(fields)
{
    private const int MinSecretLength = 8;

    public override string Rule => rule;

    /// <summary>Which of the <see cref="ScriptHosts"/> runs the rule.</summary>
    protected virtual string HostKey => ScriptHosts.SharedKey;

    protected override async Task<ParsedPayload> Parse(
        Payload payload,
        SourceContext context,
        CancellationToken cancellation
    )
    {
        var reply = await RunRule(payload, context, cancellation);
        var log = reply.Log?.Select(Redact).ToList() ?? [];
        if (reply.Error is not null)
            return CreateFailure($"The {Type} failed. {reply.Error}", log);

        try
        {
            var result = new LenientJson(reply.Result ?? default);
            return new ParsedPayload { Alerts = [.. ReadAlerts(result)], Log = log };
        }
        catch (PayloadException e)
        {
            return CreateFailure(e.Message, log);
        }
    }

    /// <summary>Adds what this kind of rule needs beside the payload.</summary>
    protected virtual RuleJob PrepareJob(RuleJob job, SourceContext context) => job;

    /// <summary>Does for a running rule what its own process cannot. Questions count from 1 for each payload.</summary>
    protected virtual Task<object?> AnswerQuestion(
        JsonElement question,
        int questionNumber,
        SourceContext context,
        CancellationToken cancellation
    ) => Task.FromResult<object?>(null);

    /// <summary>The alerts in what the rule returned.</summary>
    protected abstract IEnumerable<Alert> ReadAlerts(LenientJson result);

    /// <summary>What a script is given in its constants may come back in anything that it writes.</summary>
    protected string Redact(string text) => Fields.Redact(text, MinSecretLength);

    private Task<WorkerReply> RunRule(Payload payload, SourceContext context, CancellationToken cancellation)
    {
        var host = context.Hosts.Get(HostKey);
        var job = PrepareJob(new RuleJob(kind, context.PreviewRule ?? rule, payload), context);
        var questionCount = 0;
        return host.Run(job, Answer, cancellation);

        Task<object?> Answer(JsonElement question)
        {
            questionCount++;
            return AnswerQuestion(question, questionCount, context, cancellation);
        }
    }

    private ParsedPayload CreateFailure(string message, List<string> log) =>
        new() { Error = Alert.ToOneLine(Redact(message), ParsedPayload.MaxErrorLength), Log = log };
}
