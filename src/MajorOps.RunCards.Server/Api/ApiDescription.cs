using System.Text.Json.Nodes;
using MajorOps.RunCards.Server.Access;
using MajorOps.RunCards.TeamCards;
using MajorOps.RunCards.Windows;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace MajorOps.RunCards.Server.Api;

/// <summary>The OpenAPI document. ASP.NET finds routes and answers; this adds bodies, sign-in, errors and examples.</summary>
internal static class ApiDescription
{
    private static readonly Lazy<JsonNode> Examples = new(() =>
        JsonNode.Parse(new Embedded(typeof(ApiDescription).Assembly, "api/").Text("examples.json"))!
    );

    private static readonly Type[] MayBeIncomplete =
    [
        typeof(Tier2Content),
        typeof(Tier3Content),
        typeof(AlarmLevelDefaults),
        typeof(CanTemplate),
        typeof(VendorContact),
        typeof(FailureMode),
    ];

    private static readonly Dictionary<int, string> Errors = new()
    {
        [400] = "The JSON or a parameter is malformed.",
        [401] = "There is no token, or it is unknown, expired or revoked.",
        [403] = "The caller's role or team may not do this.",
        [404] = "There is no such thing.",
        [409] = "It conflicts with what is stored: a newer version, or a name that is taken.",
        [413] = "The body is over 1 MB.",
        [422] = "The body is invalid. `errors` lists every mistake.",
        [429] = "Too many requests. `Retry-After` says when to go on.",
        [503] = "The database is not available.",
    };

    public static void Configure(OpenApiOptions options)
    {
        options.ShouldInclude = route => route.RelativePath?.StartsWith("api/", StringComparison.Ordinal) ?? false;
        options.AddDocumentTransformer(Describe).AddOperationTransformer(Describe).AddSchemaTransformer(Describe);
    }

    /// <summary>Names an operation for generated clients, and says what it does.</summary>
    public static RouteHandlerBuilder Named(this RouteHandlerBuilder route, string name, string summary) =>
        route.WithName(name).WithSummary(summary);

    public static RouteHandlerBuilder MayConflict(this RouteHandlerBuilder route) =>
        route.ProducesProblem(StatusCodes.Status409Conflict);

    private static Task Describe(
        OpenApiDocument document,
        OpenApiDocumentTransformerContext context,
        CancellationToken cancellation
    )
    {
        document.Info = new()
        {
            Title = "MajorOps Run Cards",
            Version = "v1",
            Description =
                "Run cards, the incidents that use them, their reviews and readiness. Send a token as `Authorization: Bearer`.",
        };

        // Only a sub-path is worth naming: the host is wherever the document came from.
        document.Servers =
        [
            .. (document.Servers ?? [])
                .Select(server => new Uri(server.Url!).AbsolutePath.TrimEnd('/'))
                .Where(path => path != "")
                .Select(path => new OpenApiServer { Url = path }),
        ];
        document.AddComponent<IOpenApiSecurityScheme>(
            "token",
            new OpenApiSecurityScheme
            {
                Type = SecuritySchemeType.Http,
                Scheme = "bearer",
                Description = "A token from `runcards token create` or the console, or a single sign-on JWT.",
            }
        );
        document.Security = [new() { [new OpenApiSecuritySchemeReference("token", document)] = [] }];
        document.Components!.Schemas?.Remove("ProblemDetails");

        // A named enum would keep the null of whichever use was seen first.
        foreach (
            var named in document
                .Components.Schemas!.Values.OfType<OpenApiSchema>()
                .Where(schema => schema.Enum is { Count: > 0 })
        )
            (named.Type, named.Enum) = (
                JsonSchemaType.String,
                [.. named.Enum!.Where(value => value?.GetValueKind() == System.Text.Json.JsonValueKind.String)]
            );
        return Task.CompletedTask;
    }

    private static async Task Describe(
        OpenApiOperation operation,
        OpenApiOperationTransformerContext context,
        CancellationToken cancellation
    )
    {
        var (metadata, method) = (
            context.Description.ActionDescriptor.EndpointMetadata,
            context.Description.HttpMethod
        );
        var body = metadata.OfType<BodyType>().FirstOrDefault();
        if (body is not null)
        {
            var content = new OpenApiMediaType
            {
                Schema = await Reference(body.Type, context, cancellation),
                Example = Examples.Value[body.Type.Name]?.DeepClone(),
            };
            operation.RequestBody = new OpenApiRequestBody
            {
                Required = !body.IsOptional,
                Content = new Dictionary<string, OpenApiMediaType> { ["application/json"] = content },
            };
        }

        var roles = metadata
            .OfType<IAuthorizeData>()
            .Aggregate(Enum.GetValues<Role>().AsEnumerable(), (allowed, rule) =>
                allowed.Intersect(Policies.Roles[rule.Policy!])
            )
            .ToList();
        var needsUser = !metadata.OfType<IAllowAnonymous>().Any();
        operation.Description = needsUser
            ? $"Roles: {string.Join(", ", roles.Select(role => role.ToString().ToLowerInvariant()))}."
            : "Needs no user.";
        operation.Security = needsUser ? null : [];
        var hasId = context.Description.RelativePath!.Contains('{') || operation.Responses!.ContainsKey("404");
        int[] statuses =
        [
            400,
            429,
            503,
            .. needsUser ? [401, 403] : Array.Empty<int>(),
            .. hasId ? [404] : Array.Empty<int>(),
            .. body is null ? [] : new[] { 413, 422 },
            .. operation.Responses!.ContainsKey("409") ? [409] : Array.Empty<int>(),
        ];
        await Reference(typeof(Problem), context, cancellation);
        foreach (var status in statuses.Order())
        {
            var problem = new OpenApiMediaType
            {
                Schema = new OpenApiSchemaReference(nameof(Problem), context.Document),
            };
            operation.Responses.Remove($"{status}");
            operation.Responses[$"{status}"] = new OpenApiResponse
            {
                Description = Errors[status],
                Content = new Dictionary<string, OpenApiMediaType> { [Problem.ContentType] = problem },
            };
        }

        if (method == HttpMethods.Get && metadata.OfType<Transaction>().Last() != Transaction.None)
        {
            AddHeader(operation, "If-None-Match", "The ETag of an earlier answer.");
            operation.Responses["304"] = new OpenApiResponse { Description = "Nothing has changed." };
        }
        else if (method == HttpMethods.Post && !metadata.OfType<Transaction>().Last().IsReadOnly)
        {
            AddHeader(operation, Idempotency.Header, "Any unique text. A repeat within 7 days gets the first answer.");
        }
    }

    private static void AddHeader(OpenApiOperation operation, string name, string description) =>
        (operation.Parameters ??= []).Add(
            new OpenApiParameter
            {
                Name = name,
                In = ParameterLocation.Header,
                Description = description,
                Schema = new OpenApiSchema { Type = JsonSchemaType.String },
            }
        );

    private static async Task<IOpenApiSchema> Reference(
        Type type,
        OpenApiOperationTransformerContext context,
        CancellationToken cancellation
    )
    {
        context.Document!.AddComponent<IOpenApiSchema>(
            type.Name,
            await context.GetOrCreateSchemaAsync(type, cancellationToken: cancellation)
        );
        return new OpenApiSchemaReference(type.Name, context.Document);
    }

    // Types with a converter of their own are opaque to ASP.NET.
    private static async Task Describe(
        OpenApiSchema schema,
        OpenApiSchemaTransformerContext context,
        CancellationToken cancellation
    )
    {
        var type = context.JsonTypeInfo.Type;
        if (Examples.Value[type.Name] is { } example)
            schema.Examples = [example.DeepClone()];
        if (type == typeof(DateTimeOffset) || type == typeof(DateTimeOffset?))
            (schema.Type, schema.Format) = (
                type == typeof(DateTimeOffset) ? JsonSchemaType.String : JsonSchemaType.String | JsonSchemaType.Null,
                "date-time"
            );

        // ASP.NET calls every computed property nullable, and every constructor parameter required.
        if (context.JsonPropertyInfo is { Set: null, IsGetNullable: false } && schema.Type is { } declared)
            schema.Type = declared & ~JsonSchemaType.Null;
        if (MayBeIncomplete.Contains(type))
            schema.Required = null;
        if (RecordSchema.NeededBy(type) is [_, ..] needed)
            schema.Required = needed.ToHashSet();
        if (type == typeof(Lifecycles.Phase) || type == typeof(Lifecycles.Phase?))
            schema.Description =
                $"From 1 to 8: {string.Join(", ", Enum.GetNames<Lifecycles.Phase>())}. A request may give the name.";
        if (type == typeof(IReadOnlyList<WindowDay>))
            schema.Items = new OpenApiSchema { Type = JsonSchemaType.String | JsonSchemaType.Integer };
        if (type != typeof(CardContent))
            return;

        schema.AnyOf = [];
        foreach (var tier in new[] { typeof(Tier2Content), typeof(Tier3Content) })
        {
            context.Document!.AddComponent<IOpenApiSchema>(
                tier.Name,
                await context.GetOrCreateSchemaAsync(tier, cancellationToken: cancellation)
            );
            schema.AnyOf.Add(new OpenApiSchemaReference(tier.Name, context.Document));
        }
    }
}
