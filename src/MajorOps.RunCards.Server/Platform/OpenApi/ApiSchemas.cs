using MajorOps.RunCards.Lifecycles;
using MajorOps.RunCards.TeamCards;
using MajorOps.RunCards.Windows;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace MajorOps.RunCards.Server.Platform.OpenApi;

/// <summary>Corrects the schemas that ASP.NET makes from our types.</summary>
internal static class ApiSchemas
{
    // A draft card may lack any part of its content.
    private static readonly Type[] MayBeIncomplete =
    [
        typeof(Tier2Content),
        typeof(Tier3Content),
        typeof(AlarmLevelDefaults),
        typeof(CanTemplate),
        typeof(VendorContact),
        typeof(FailureMode),
    ];

    private static readonly Type[] TierContents = [typeof(Tier2Content), typeof(Tier3Content)];

    public static async Task Describe(
        OpenApiSchema schema,
        OpenApiSchemaTransformerContext context,
        CancellationToken cancellation
    )
    {
        var type = context.JsonTypeInfo.Type;
        if (ApiDocument.FindExample(type) is { } example)
            schema.Examples = [example];

        DescribeConvertedType(schema, type);
        CorrectNullable(schema, context);
        CorrectRequired(schema, type);
        if (type == typeof(CardContent))
            await DescribeCardContent(schema, context, cancellation);
    }

    // Types with a converter of their own are opaque to ASP.NET.
    private static void DescribeConvertedType(OpenApiSchema schema, Type declared)
    {
        var type = Nullable.GetUnderlyingType(declared) ?? declared;
        if (type == typeof(DateTimeOffset))
        {
            var isNullable = type != declared;
            schema.Type = isNullable ? JsonSchemaType.String | JsonSchemaType.Null : JsonSchemaType.String;
            schema.Format = "date-time";
        }
        else if (type == typeof(Phase))
        {
            var names = string.Join(", ", Enum.GetNames<Phase>());
            schema.Description = $"From 1 to 8: {names}. A request may give the name.";
        }
        else if (type == typeof(IReadOnlyList<WindowDay>))
        {
            schema.Items = new OpenApiSchema { Type = JsonSchemaType.String | JsonSchemaType.Integer };
        }
    }

    // ASP.NET calls every computed property nullable.
    private static void CorrectNullable(OpenApiSchema schema, OpenApiSchemaTransformerContext context)
    {
        var isComputedAndNeverNull = context.JsonPropertyInfo is { Set: null, IsGetNullable: false };
        if (isComputedAndNeverNull && schema.Type is { } declared)
            schema.Type = declared & ~JsonSchemaType.Null;
    }

    // ASP.NET calls every constructor parameter required.
    private static void CorrectRequired(OpenApiSchema schema, Type type)
    {
        if (MayBeIncomplete.Contains(type))
            schema.Required = null;

        var needed = RecordSchema.NeededFields(type);
        if (needed.Count > 0)
            schema.Required = needed.ToHashSet();
    }

    private static async Task DescribeCardContent(
        OpenApiSchema schema,
        OpenApiSchemaTransformerContext context,
        CancellationToken cancellation
    )
    {
        schema.AnyOf = [];
        foreach (var tier in TierContents)
        {
            var content = await context.GetOrCreateSchemaAsync(tier, cancellationToken: cancellation);
            schema.AnyOf.Add(ApiDocument.AddSchema(context.Document!, tier.Name, content));
        }
    }
}
