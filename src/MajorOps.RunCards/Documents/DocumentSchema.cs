using System.Buffers;
using System.Text.Json;
using Json.Schema;
using MajorOps.RunCards.Findings;

namespace MajorOps.RunCards.Documents;

/// <summary>One of the files in <c>schemas/</c>: normalises a document, then validates it.</summary>
internal sealed class DocumentSchema
{
    private const int InitialJsonBufferSize = 2048;

    // Normalising can add levels, when it wraps a lone value in a list or a map.
    private const int MaxNormalisedDepth = YamlReader.MaxDepth + 2;

    // Built only when a document fails the quick check.
    private readonly Lazy<JsonSchema> _validator;

    public DocumentSchema(string name)
        : this(LoadEmbeddedSchema(name)) { }

    public DocumentSchema(JsonElement root)
    {
        Shape = SchemaNode.From(root, root);
        _validator = new Lazy<JsonSchema>(() => BuildValidator(root));
    }

    public SchemaNode Shape { get; }

    /// <summary>The normalised tree. Values with a finding are <see cref="NodeKind.Invalid"/>.</summary>
    public DocumentNode Check(DocumentNode document, FileFindings findings, Strictness strictness = Strictness.Lenient)
    {
        var normalised = new Normaliser(findings, strictness).Normalise(document, Shape);
        if (QuickValidator.Passes(normalised))
            return normalised;

        var results = Validate(normalised);
        new SchemaErrorReporter(normalised, findings).Report(results);
        return normalised;
    }

    /// <summary>Runs the full JSON Schema validator.</summary>
    public EvaluationResults Validate(DocumentNode normalised)
    {
        var json = ToJson(normalised);
        var instance = JsonElement.Parse(json.Span, new JsonDocumentOptions { MaxDepth = MaxNormalisedDepth });
        var options = new EvaluationOptions { OutputFormat = OutputFormat.List };
        return _validator.Value.Evaluate(instance, options);
    }

    /// <summary>A normalised tree as UTF-8 JSON.</summary>
    public static ReadOnlyMemory<byte> ToJson(DocumentNode node)
    {
        var buffer = new ArrayBufferWriter<byte>(InitialJsonBufferSize);
        using (var writer = new Utf8JsonWriter(buffer))
        {
            WriteNode(node, writer);
        }
        return buffer.WrittenMemory;
    }

    private static JsonElement LoadEmbeddedSchema(string name)
    {
        var bytes = EmbeddedFolder.Schemas.Bytes($"{name}.schema.json");
        return JsonElement.Parse(bytes);
    }

    private static JsonSchema BuildValidator(JsonElement schema)
    {
        var options = new BuildOptions { Dialect = Dialect.Draft202012, SchemaRegistry = new SchemaRegistry() };
        return JsonSchema.Build(schema, options);
    }

    private static void WriteNode(DocumentNode node, Utf8JsonWriter writer)
    {
        switch (node.Kind)
        {
            case NodeKind.Text:
                writer.WriteStringValue(node.Text);
                break;

            case NodeKind.Literal:
                writer.WriteRawValue(node.Text);
                break;

            case NodeKind.List:
                writer.WriteStartArray();
                foreach (var item in node.Items)
                    WriteNode(item, writer);
                writer.WriteEndArray();
                break;

            // A map without a shape is a value that the schema leaves free, and may repeat its keys.
            case NodeKind.Map when node.Shape is not null:
                writer.WriteStartObject();
                foreach (var field in node.Fields)
                {
                    writer.WritePropertyName(field.Key);
                    WriteNode(field.Value, writer);
                }
                writer.WriteEndObject();
                break;

            default:
                writer.WriteNullValue();
                break;
        }
    }
}
