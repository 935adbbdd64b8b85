using System.Text.Json.Nodes;

namespace MajorOps.RunCards.Tests.Releases.Comparers;

/// <summary>The OpenAPI comparer finds each change that breaks a client, and passes additions.</summary>
public sealed class OpenApiComparerTests
{
    // Single quotes stand for double ones, here and in the edits.
    private const string Document = """
        {
          'security': [{'token': []}],
          'paths': {
            '/cards': {
              'post': {
                'operationId': 'createCard',
                'summary': 'Make a card',
                'parameters': [{'name': 'limit', 'in': 'query', 'schema': {'type': 'integer', 'format': 'int32'}}],
                'requestBody': {'content': {'application/json': {'schema': {'$ref': '#/components/schemas/NewCard'}}}},
                'responses': {
                  '201': {'content': {'text/json': {'schema': {'$ref': '#/components/schemas/Card'}}}},
                  '404': {'headers': {'Retry-After': {}}}
                }
              }
            },
            '/status': {'get': {'operationId': 'getStatus', 'security': [{}]}}
          },
          'components': {
            'schemas': {
              'NewCard': {
                'required': ['title'],
                'properties': {
                  'title': {'type': 'string'},
                  'note': {'type': ['null', 'string']},
                  'source': {'enum': ['api', 'push']}
                }
              },
              'Card': {
                'required': ['id', 'status'],
                'properties': {
                  'id': {'type': 'string'},
                  'status': {'$ref': '#/components/schemas/Status'},
                  'edits': {'type': 'array', 'items': {'type': 'string', 'format': 'date-time'}},
                  'parent': {'oneOf': [{'type': 'null'}, {'$ref': '#/components/schemas/Card'}]},
                  'content': {'anyOf': [{'properties': {'rto': {}}}, {'properties': {'impact': {}}}]}
                }
              },
              'Status': {'enum': ['active', 'draft']},
              'Event': {}
            }
          }
        }
        """;

    private const string StatusReference = "{'$ref': '#/components/schemas/Status'}";

    [Theory]
    [InlineData("'/cards'", "'/runcards'", "path /cards: lost")]
    [InlineData("'post'", "'put'", "/cards post: lost")]
    [InlineData("createCard", "addCard", "operationId: was")]
    [InlineData(", 'security': [{}]", "", "get /status: needs other credentials")]
    [InlineData("'limit'", "'max'", "limit in query: lost")]
    [InlineData("'query'", "'header'", "limit in query: lost")]
    [InlineData("'integer'", "'number'", "limit in query: the type was")]
    [InlineData("int32", "int64", "limit in query: the format was")]
    [InlineData("'in': 'query'", "'in': 'query', 'required': true", "limit in query: newly required")]
    [InlineData("'parameters': [", "'parameters': [{'name': 'q', 'in': 'query', 'required': true},", "newly required")]
    [InlineData("'requestBody': {", "'requestBody': {'required': true,", "request: newly required")]
    [InlineData("'requestBody'", "'x-body'", "request application/json: lost")]
    [InlineData("'404'", "'410'", "response 404: lost")]
    [InlineData("Retry-After", "Location", "header Retry-After: lost")]
    [InlineData("text/json", "text/csv", "response 201 text/json: lost")]
    [InlineData("'Event'", "'Change'", "schemas Event: lost")]
    [InlineData("'note'", "'remark'", "request body.note: lost")]
    [InlineData("['title']", "['title', 'note']", "request body.note: newly required")]
    [InlineData("['null', 'string']", "'string'", "request body.note: no longer takes null")]
    [InlineData("['api', 'push']", "['api']", "request body.source: lost the value 'push'")]
    [InlineData("'edits'", "'changes'", "201 body.edits: lost")]
    [InlineData("date-time", "date", "201 body.edits[]: the format was")]
    [InlineData("'id': {'type': 'string'}", "'id': {'type': 'integer'}", "201 body.id: the type was")]
    [InlineData("['id', 'status']", "['id']", "201 body.status: no longer required")]
    [InlineData("'id': {'type': 'string'}", "'id': {'type': ['null', 'string']}", "201 body.id: may now be null")]
    [InlineData(StatusReference, "{'oneOf': [{'type': 'null'}, " + StatusReference + "]}", "status: may now be null")]
    [InlineData("'draft']", "'draft', null]", "201 body.status: may now be null")]
    [InlineData("['active', 'draft']", "['active']", "201 body.status: lost the value 'draft'")]
    [InlineData("'impact'", "'effect'", "201 body.content(1).impact: lost")]
    public void A_change_that_breaks_clients_is_found(string old, string replacement, string expected) =>
        Assert.Contains(Compare(old, replacement), found => found.Contains(expected, StringComparison.Ordinal));

    [Theory]
    [InlineData("'paths': {", "'paths': {'/rotas': {'get': {}},")]
    [InlineData("'post': {", "'get': {}, 'post': {")]
    [InlineData("Make a card", "Create a card")]
    [InlineData("'parameters': [", "'parameters': [{'name': 'q', 'in': 'query'},")]
    [InlineData("'responses': {", "'responses': {'409': {},")]
    [InlineData("[{'token': []}]", "[{'token': []}, {'cookie': []}]")]
    [InlineData("'Event': {}", "'Event': {}, 'Rota': {}")]
    [InlineData("'note':", "'owner': {'required': ['name']}, 'note':")]
    [InlineData("['title']", "[]")]
    [InlineData("'title': {'type': 'string'}", "'title': {'type': ['null', 'string']}")]
    [InlineData("['api', 'push']", "['api', 'console', 'push']")]
    [InlineData("'edits':", "'tier': {'enum': [2, 3]}, 'edits':")]
    [InlineData("['id', 'status']", "['id', 'status', 'edits']")]
    [InlineData(StatusReference, "{'enum': ['draft', 'active']}")]
    [InlineData("'draft']", "'draft', 'stale']")]
    [InlineData("'anyOf': [", "'anyOf': [{'properties': {'rota': {}}},")]
    public void An_addition_passes(string old, string replacement) => Assert.Empty(Compare(old, replacement));

    private static List<string> Compare(string old, string replacement) =>
        OpenApiComparer.Compare(Parse(Document), Parse(Document.With(old, replacement)));

    private static JsonNode Parse(string text) => JsonNode.Parse(text.Replace('\'', '"'))!;
}
