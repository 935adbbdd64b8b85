using System.Text.Json;

namespace MajorOps.RunCards.Integrations.Sources.Scripts;

/// <summary>A source whose payloads are read by a rule of the user's, in the script host.</summary>
internal abstract class RuleSource(FileFields fields, JobKind kind, string rule) : Source(fields)
{
    // What a script is given in its constants may come back in anything that it writes.
    private const int ShortestSecret = 8;

    public override string Rule => rule;

    protected virtual string Lane => "";

    protected override async Task<News> Interpret(Payload payload, Surroundings around, CancellationToken cancellation)
    {
        var asked = 0;
        var reply = await around
            .Hosts.For(Lane)
            .Run(
                Prepare(new(kind, around.Rule ?? rule, payload), around),
                question => Answer(question, ++asked, around, cancellation),
                cancellation
            );
        var log = reply.Log?.Select(line => Fields.Redact(line, ShortestSecret)).ToList() ?? [];
        try
        {
            return reply.Error is { } error
                ? throw new PayloadException($"The {Type} failed. {error}")
                : new() { Alerts = [.. AlertsOf(new(reply.Result ?? default))], Log = log };
        }
        catch (PayloadException e)
        {
            return new() { Error = Alert.Line(Fields.Redact(e.Message, ShortestSecret), 1000), Log = log };
        }
    }

    protected virtual Job Prepare(Job job, Surroundings around) => job;

    protected virtual Task<object?> Answer(
        JsonElement question,
        int count,
        Surroundings around,
        CancellationToken cancellation
    ) => Task.FromResult<object?>(null);

    protected abstract IEnumerable<Alert> AlertsOf(Loose result);

    protected Dictionary<string, string> WithoutSecrets(Loose values) =>
        values.Labels().ToDictionary(pair => pair.Key, pair => Fields.Redact(pair.Value, ShortestSecret));
}
