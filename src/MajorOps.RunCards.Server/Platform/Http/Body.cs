using System.Reflection;
using System.Text.Json;
using MajorOps.RunCards.Documents;
using MajorOps.RunCards.Findings;
using Microsoft.AspNetCore.Http.Metadata;

namespace MajorOps.RunCards.Server.Platform.Http;

/// <summary>
/// Tells the OpenAPI document what an endpoint takes. ASP.NET's own metadata would also refuse other content types,
/// with no word of why.
/// </summary>
internal sealed record BodyType(Type Type, bool IsOptional);

/// <summary>A JSON body that is well-formed, and should be a <typeparamref name="T"/>.</summary>
internal sealed class Body<T>(DocumentNode document) : IEndpointParameterMetadataProvider
    where T : class
{
    private static readonly Lazy<DocumentSchema> Schema = new(() => new DocumentSchema(RecordSchema.For(typeof(T))));
    private static readonly bool IsOptional = typeof(T).IsDefined(typeof(OptionalBodyAttribute));

    public DocumentNode Document => document;

    /// <summary>Lets an endpoint take the body as a parameter.</summary>
    public static ValueTask<Body<T>?> BindAsync(HttpContext http) =>
        ValueTask.FromResult<Body<T>?>(new Body<T>(Parse(RequestBody.Loaded(http))));

    public static void PopulateMetadata(ParameterInfo parameter, EndpointBuilder builder) =>
        builder.Metadata.Add(new BodyType(typeof(T), IsOptional));

    /// <summary>For a form, whose fields are checked as a program's would be.</summary>
    public static Body<T> From(object fields) => new(JsonReader.Read(fields));

    /// <summary>
    /// Whether a field, such as <c>command.mim</c>, was sent at all.
    /// A null clears a value, or a whole group; leaving it out keeps it.
    /// </summary>
    public bool Has(string field)
    {
        var node = document;
        foreach (var key in field.Split('.'))
        {
            if (node.Kind == NodeKind.Empty)
                return true;

            var sent = node.Fields.FirstOrDefault(given => given.Key.Equals(key, StringComparison.OrdinalIgnoreCase));
            if (sent is null)
                return false;

            node = sent.Value;
        }

        return true;
    }

    /// <summary>What was sent for a field, or else what it is now.</summary>
    public TValue SentOr<TValue>(string field, TValue sent, TValue current) => Has(field) ? sent : current;

    /// <summary>As <see cref="SentOr"/>, for a field that cannot be cleared.</summary>
    public string SentOrRequired(string field, string? sent, string current) =>
        SentOr(field, sent, current) ?? throw ProblemException.Invalid("/" + field, $"'{field}' cannot be empty.");

    /// <summary>The typed body, or a 422 with every mistake.</summary>
    public T Read()
    {
        var findings = new FileFindings("body");
        var normalised = Schema.Value.Check(document, findings, Strictness.Exact);
        ProblemException.ThrowIfAny(findings);
        return JsonSerializer.Deserialize<T>(DocumentSchema.ToJson(normalised).Span, JsonFormat.Compact)!;
    }

    private static DocumentNode Parse(byte[] bytes)
    {
        if (bytes.Length == 0 && IsOptional)
            return new DocumentNode(NodeKind.Map, Position.Start);

        var findings = new FileFindings("body");
        if (JsonReader.Read(bytes, findings) is { } parsed)
            return parsed;

        var error = findings.All[0];
        throw ProblemException.Malformed(
            $"{error.Message} (Line {error.Position.Line}, byte {error.Position.Column}.)"
        );
    }
}
