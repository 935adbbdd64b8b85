using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace MajorOps.RunCards.Server.Platform.OpenApi;

/// <summary>The OpenAPI document. ASP.NET finds routes and answers; this adds bodies, sign-in, errors and examples.</summary>
internal static class ApiDocument
{
    private const string SecurityScheme = "token";

    private static readonly Lazy<JsonNode> Examples = new(LoadExamples);

    private static readonly string[] TagOrder =
    [
        "Alerts",
        "Users",
        "Teams",
        "Tokens",
        "Agencies",
        "Run cards",
        "All tiers",
        "Incidents",
        "Lifecycle",
        "Fireground",
        "KPIs",
        "Reviews",
        "Readiness",
        "Posture",
        "Health checks",
        "Messages",
    ];

    // Generated clients know a schema by its name, so a renamed type keeps the one that it was released under.
    private static readonly Dictionary<string, string> ReleasedSchemaNames = new()
    {
        ["ParsedPayload"] = "News",
        ["PageActivity"] = "PageNews",
        ["TruncatedGroup"] = "CutGroup",
    };

    public static void Configure(OpenApiOptions options)
    {
        options.CreateSchemaReferenceId = type =>
            ReleasedSchemaNames.GetValueOrDefault(type.Type.Name)
            ?? OpenApiOptions.CreateDefaultSchemaReferenceId(type);
        options.ShouldInclude = route => route.RelativePath?.StartsWith("api/", StringComparison.Ordinal) ?? false;
        options.AddDocumentTransformer(Describe);
        options.AddOperationTransformer(ApiOperations.Describe);
        options.AddSchemaTransformer(ApiSchemas.Describe);
    }

    /// <summary>From <c>examples.json</c>, by the type's name.</summary>
    public static JsonNode? FindExample(Type type) => Examples.Value[type.Name]?.DeepClone();

    /// <summary>Puts a schema among the document's components, and returns a reference to it.</summary>
    public static OpenApiSchemaReference AddSchema(OpenApiDocument document, string name, OpenApiSchema schema)
    {
        document.AddComponent<IOpenApiSchema>(name, schema);
        return new OpenApiSchemaReference(name, document);
    }

    private static JsonNode LoadExamples()
    {
        var files = new EmbeddedFolder(typeof(ApiDocument).Assembly, "api/");
        return JsonNode.Parse(files.Text("examples.json"))!;
    }

    private static Task Describe(
        OpenApiDocument document,
        OpenApiDocumentTransformerContext context,
        CancellationToken cancellation
    )
    {
        document.Info = new OpenApiInfo
        {
            Title = "MajorOps Run Cards",
            Version = "v1",
            Description =
                "Run cards, the incidents that use them, their reviews and readiness. "
                + "Send a token as `Authorization: Bearer`.",
        };
        OrderTags(document);
        KeepOnlySubPaths(document);
        RequireToken(document);
        document.Components!.Schemas!.Remove("ProblemDetails");
        RemoveNullFromEnums(document);
        return Task.CompletedTask;
    }

    // Swagger's page shows its sections in this order. A tag that is not listed comes last.
    private static void OrderTags(OpenApiDocument document)
    {
        var byName = document.Tags!.ToDictionary(tag => tag.Name!);
        var names = TagOrder.Where(byName.ContainsKey).Union(byName.Keys);
        document.Tags = names.Select(name => byName[name]).ToHashSet();
    }

    // The host is wherever the document came from.
    private static void KeepOnlySubPaths(OpenApiDocument document)
    {
        var paths = (document.Servers ?? []).Select(server => new Uri(server.Url!).AbsolutePath.TrimEnd('/'));
        document.Servers = [.. paths.Where(path => path != "").Select(path => new OpenApiServer { Url = path })];
    }

    private static void RequireToken(OpenApiDocument document)
    {
        var scheme = new OpenApiSecurityScheme
        {
            Type = SecuritySchemeType.Http,
            Scheme = "bearer",
            Description = "A token from `runcards token create` or the console, or a single sign-on JWT.",
        };
        document.AddComponent<IOpenApiSecurityScheme>(SecurityScheme, scheme);

        var reference = new OpenApiSecuritySchemeReference(SecurityScheme, document);
        document.Security = [new OpenApiSecurityRequirement { [reference] = [] }];
    }

    // A named enum would keep the null of whichever use was seen first.
    private static void RemoveNullFromEnums(OpenApiDocument document)
    {
        foreach (var schema in document.Components!.Schemas!.Values.OfType<OpenApiSchema>())
        {
            if (schema.Enum is not { Count: > 0 } values)
                continue;

            schema.Type = JsonSchemaType.String;
            schema.Enum = [.. values.Where(value => value?.GetValueKind() == JsonValueKind.String)];
        }
    }
}
