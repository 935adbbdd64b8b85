using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace MajorOps.RunCards.Server.Platform.OpenApi;

/// <summary>Adds to each operation its body, its roles, its errors and the headers that every route takes.</summary>
internal static class ApiOperations
{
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

    public static async Task Describe(
        OpenApiOperation operation,
        OpenApiOperationTransformerContext context,
        CancellationToken cancellation
    )
    {
        var metadata = context.Description.ActionDescriptor.EndpointMetadata;
        if (metadata.OfType<BodyType>().FirstOrDefault() is { } body)
            await DescribeBody(operation, body, context, cancellation);

        DescribeAccess(operation, metadata);
        await DescribeErrors(operation, context, cancellation);
        DescribeHeaders(operation, context.Description.HttpMethod, metadata.OfType<TransactionMode>().Last());
    }

    private static async Task DescribeBody(
        OpenApiOperation operation,
        BodyType body,
        OpenApiOperationTransformerContext context,
        CancellationToken cancellation
    )
    {
        var schema = await context.GetOrCreateSchemaAsync(body.Type, cancellationToken: cancellation);
        var json = new OpenApiMediaType
        {
            Schema = ApiDocument.AddSchema(context.Document!, body.Type.Name, schema),
            Example = ApiDocument.FindExample(body.Type),
        };
        operation.RequestBody = new OpenApiRequestBody
        {
            Required = !body.IsOptional,
            Content = new Dictionary<string, OpenApiMediaType> { ["application/json"] = json },
        };
    }

    private static bool NeedsUser(IList<object> metadata) => !metadata.OfType<IAllowAnonymous>().Any();

    private static void DescribeAccess(OpenApiOperation operation, IList<object> metadata)
    {
        if (!NeedsUser(metadata))
        {
            operation.Description = "Needs no user.";
            operation.Security = [];
            return;
        }

        var policies = metadata.OfType<IAuthorizeData>().Select(rule => Policies.Roles[rule.Policy!]).ToList();
        var roles = Enum.GetValues<Role>().Where(role => policies.TrueForAll(allowed => allowed.Contains(role)));
        operation.Description = $"Roles: {string.Join(", ", roles.Select(role => role.ToLowerName()))}.";
        operation.Security = null;
    }

    private static async Task DescribeErrors(
        OpenApiOperation operation,
        OpenApiOperationTransformerContext context,
        CancellationToken cancellation
    )
    {
        var schema = await context.GetOrCreateSchemaAsync(typeof(Problem), cancellationToken: cancellation);
        var reference = ApiDocument.AddSchema(context.Document!, nameof(Problem), schema);

        foreach (var status in ListErrorStatuses(operation, context))
        {
            var problem = new OpenApiMediaType { Schema = reference };

            // Removed first, so that the statuses are listed in order.
            operation.Responses!.Remove($"{status}");
            operation.Responses[$"{status}"] = new OpenApiResponse
            {
                Description = Errors[status],
                Content = new Dictionary<string, OpenApiMediaType> { [Problem.ContentType] = problem },
            };
        }
    }

    private static List<int> ListErrorStatuses(OpenApiOperation operation, OpenApiOperationTransformerContext context)
    {
        var metadata = context.Description.ActionDescriptor.EndpointMetadata;
        var hasId = context.Description.RelativePath!.Contains('{');

        List<int> statuses = [400, 429, 503];
        if (NeedsUser(metadata))
            statuses.AddRange(401, 403);
        if (hasId || operation.Responses!.ContainsKey("404"))
            statuses.Add(404);
        if (operation.Responses!.ContainsKey("409"))
            statuses.Add(409);
        if (metadata.OfType<BodyType>().Any())
            statuses.AddRange(413, 422);

        statuses.Sort();
        return statuses;
    }

    private static void DescribeHeaders(OpenApiOperation operation, string? method, TransactionMode transaction)
    {
        if (method == HttpMethods.Get && transaction != TransactionMode.None)
        {
            AddHeader(operation, "If-None-Match", "The ETag of an earlier answer.");
            operation.Responses!["304"] = new OpenApiResponse { Description = "Nothing has changed." };
        }
        else if (method == HttpMethods.Post && !transaction.IsReadOnly)
        {
            AddHeader(
                operation,
                IdempotencyKey.Header,
                "Any unique text. A repeat within 7 days gets the first answer."
            );
        }
    }

    private static void AddHeader(OpenApiOperation operation, string name, string description)
    {
        operation.Parameters ??= [];
        operation.Parameters.Add(
            new OpenApiParameter
            {
                Name = name,
                In = ParameterLocation.Header,
                Description = description,
                Schema = new OpenApiSchema { Type = JsonSchemaType.String },
            }
        );
    }
}
