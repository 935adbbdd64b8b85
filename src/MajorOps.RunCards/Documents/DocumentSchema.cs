using System.Buffers;
using System.Text.Json;
using Json.Schema;
using MajorOps.RunCards.Findings;

namespace MajorOps.RunCards.Documents;

/// <summary>One of the files in <c>schemas/</c>: normalises a document, then validates it.</summary>
internal sealed class DocumentSchema
{
    private readonly Lazy<JsonSchema> _validator;

    public DocumentSchema(string name)
        : this(JsonElement.Parse(Embedded.Schemas.Bytes($"{name}.schema.json"))) { }

    public DocumentSchema(JsonElement root)
    {
        Shape = Shape.From(root, root);
        _validator = new(() =>
            JsonSchema.Build(
                root,
                new BuildOptions { Dialect = Dialect.Draft202012, SchemaRegistry = new SchemaRegistry() }
            )
        );
    }

    public Shape Shape { get; }

    /// <summary>The normalised tree. Values with a finding are <see cref="NodeKind.Invalid"/>.</summary>
    public Node Check(Node document, FileFindings findings, Strictness strictness = Strictness.AsTyped)
    {
        var normalised = new Normaliser(findings, strictness).Normalise(document, Shape);
        if (!QuickVerdict.Passes(normalised))
            SchemaMessages.Report(Validate(normalised), normalised, findings);
        return normalised;
    }

    public EvaluationResults Validate(Node normalised) =>
        _validator.Value.Evaluate(
            JsonElement.Parse(ToJson(normalised).Span, new() { MaxDepth = YamlReader.MaxDepth + 2 }),
            new() { OutputFormat = OutputFormat.List }
        );

    public static ReadOnlyMemory<byte> ToJson(Node node)
    {
        var buffer = new ArrayBufferWriter<byte>(2048);
        using (var writer = new Utf8JsonWriter(buffer))
            Write(node, writer);
        return buffer.WrittenMemory;
    }

    private static void Write(Node node, Utf8JsonWriter writer)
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
                    Write(item, writer);
                writer.WriteEndArray();
                break;
            // A map without a shape is a value that the schema leaves free, and may repeat its keys.
            case NodeKind.Map when node.Shape is not null:
                writer.WriteStartObject();
                foreach (var field in node.Fields)
                {
                    writer.WritePropertyName(field.Key);
                    Write(field.Value, writer);
                }
                writer.WriteEndObject();
                break;
            default:
                writer.WriteNullValue();
                break;
        }
    }
}
