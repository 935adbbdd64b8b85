using System.Reflection;
using System.Text.Json;
using MajorOps.RunCards.Documents;
using MajorOps.RunCards.Findings;

namespace MajorOps.RunCards.Server.Api;

internal static class RequestBody
{
    /// <summary>Reads the whole body, and leaves it in memory for the endpoint.</summary>
    public static async Task<byte[]> Load(HttpContext http)
    {
        using var copy = new MemoryStream();
        var chunk = new byte[16 * 1024];

        // Read past the limit too: a client that is cut off while it sends never sees the 413.
        var length = 0L;
        for (int read; (read = await http.Request.Body.ReadAsync(chunk, http.RequestAborted)) > 0; )
        {
            if ((length += read) <= TextFile.MaxBytes)
                copy.Write(chunk, 0, read);
        }
        if (length > TextFile.MaxBytes)
            throw new BadHttpRequestException("The body is too large.", StatusCodes.Status413PayloadTooLarge);

        var bytes = copy.ToArray();
        http.Request.Body = new MemoryStream(bytes, 0, bytes.Length, writable: false, publiclyVisible: true);
        return bytes;
    }
}

/// <summary>Tells the OpenAPI document what an endpoint takes. ASP.NET's own metadata would also refuse other content types, with no word of why.</summary>
internal sealed record BodyType(Type Type, bool IsOptional);

/// <summary>Marks a body that may be left out.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class OptionalBodyAttribute : Attribute;

/// <summary>A JSON body that is well-formed, and should be a <typeparamref name="T"/>.</summary>
internal sealed class Body<T>(Node document) : Microsoft.AspNetCore.Http.Metadata.IEndpointParameterMetadataProvider
    where T : class
{
    private static readonly Lazy<DocumentSchema> Schema = new(() => new(RecordSchema.Of(typeof(T))));
    private static readonly bool IsOptional = typeof(T).IsDefined(typeof(OptionalBodyAttribute));

    public Node Document => document;

    public static ValueTask<Body<T>?> BindAsync(HttpContext http)
    {
        var (bytes, findings) = (((MemoryStream)http.Request.Body).GetBuffer(), new FileFindings("body"));
        var read =
            bytes.Length == 0 && IsOptional ? new Node(NodeKind.Map, Position.Start) : JsonReader.Read(bytes, findings);
        return read is not null
            ? ValueTask.FromResult<Body<T>?>(new(read))
            : throw ProblemException.Malformed(
                $"{findings.All[0].Message} (Line {findings.All[0].Position.Line}, byte {findings.All[0].Position.Column}.)"
            );
    }

    /// <summary>For a form, whose fields are checked as a program's would be.</summary>
    public static Body<T> Of(object fields) => new(JsonReader.Read(fields));

    public static void PopulateMetadata(ParameterInfo parameter, EndpointBuilder builder) =>
        builder.Metadata.Add(new BodyType(typeof(T), IsOptional));

    /// <summary>Whether a field, such as <c>command.mim</c>, was sent at all. A null clears a value, or a whole group; leaving it out keeps it.</summary>
    public bool Has(string field) =>
        field
            .Split('.')
            .Aggregate<string, Node?>(document, (node, key) =>
                node is { Kind: NodeKind.Empty }
                    ? node
                    : node
                        ?.Fields.FirstOrDefault(given => given.Key.Equals(key, StringComparison.OrdinalIgnoreCase))
                        ?.Value
            )
            is not null;

    /// <summary>What was sent for a field, or else what it is now.</summary>
    public TValue Or<TValue>(string field, TValue sent, TValue current) => Has(field) ? sent : current;

    /// <summary>As <see cref="Or"/>, for a field that cannot be cleared.</summary>
    public string Keep(string field, string? sent, string current) =>
        Or(field, sent, current) ?? throw ProblemException.Invalid("/" + field, $"'{field}' cannot be empty.");

    /// <summary>The typed body, or a 422 with every mistake.</summary>
    public T Read()
    {
        var findings = new FileFindings("body");
        var normalised = Schema.Value.Check(document, findings, Strictness.Exact);
        ProblemException.ThrowIfAny(findings);
        return JsonSerializer.Deserialize<T>(DocumentSchema.ToJson(normalised).Span, JsonFormat.Compact)!;
    }
}
