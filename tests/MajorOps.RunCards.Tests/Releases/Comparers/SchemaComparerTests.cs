using System.Text.Json.Nodes;

namespace MajorOps.RunCards.Tests.Releases.Comparers;

/// <summary>The schema comparer finds each change that refuses a file which was valid, and passes additions.</summary>
public sealed class SchemaComparerTests
{
    // Single quotes stand for double ones, here and in the edits.
    private const string Channel = """
        {
          'required': ['type'],
          'patternProperties': {'^x-': true},
          'properties': {
            'type': {'enum': ['slack', 'sms']},
            'url': {'$ref': '#/$defs/url'},
            'priority': {'type': 'integer', 'minimum': 1, 'default': 5},
            'note': {'description': 'Any text.'}
          },
          'allOf': [
            {
              'if': {'properties': {'type': {'const': 'slack'}}},
              'then': {'required': ['url'], 'properties': {'to': false}}
            }
          ],
          '$defs': {'url': {'type': 'string', 'maxLength': 200, 'pattern': '^http'}}
        }
        """;

    [Theory]
    [InlineData("'note'", "'remark'", "channel.note: lost")]
    [InlineData("'^x-': true", "", "channel.^x-: lost")]
    [InlineData("['slack', 'sms']", "['slack']", "channel.type: lost the value 'sms'")]
    [InlineData("['type']", "['type', 'note']", "channel.note: newly required")]
    [InlineData("['url']", "['url', 'note']", ".note: newly required")]
    [InlineData("'allOf': [", "'allOf': [{'required': ['note']},", "channel.note: newly required")]
    [InlineData("'allOf':", "'anyOf': [{'required': ['note']}], 'allOf':", "channel: now takes only some forms")]
    [InlineData("'allOf':", "'additionalProperties': false, 'allOf':", "channel.*: no longer allowed")]
    [InlineData("{'description': 'Any text.'}", "false", "channel.note: no longer allowed")]
    [InlineData("'description': 'Any text.'", "'enum': ['a']", "channel.note: now takes only some values")]
    [InlineData("'minimum': 1", "'minimum': 2", "channel.priority: minimum is stricter")]
    [InlineData("'minimum': 1", "'maximum': 9", "channel.priority: maximum is stricter")]
    [InlineData("'default': 5", "'default': 8", "channel.priority: the default was")]
    [InlineData("200", "100", "channel.url: maxLength is stricter")]
    [InlineData("^http", "^https", "channel.url: the pattern is another")]
    public void A_stricter_schema_is_found(string old, string replacement, string expected) =>
        Assert.Contains(expected, Assert.Single(Compare(old, replacement)));

    [Theory]
    [InlineData("'note':", "'region': {'type': 'string'}, 'note':")]
    [InlineData("'sms']", "'sms', 'pager']")]
    [InlineData("'allOf': [", "'allOf': [{'if': {'required': ['region']}, 'then': {'required': ['note']}},")]
    [InlineData("'to': false", "")]
    [InlineData("'to': false", "'to': false, 'region': false")]
    [InlineData("200", "500")]
    [InlineData("'minimum': 1, ", "")]
    [InlineData("Any text.", "Free text.")]
    public void A_looser_schema_passes(string old, string replacement) => Assert.Empty(Compare(old, replacement));

    private static List<string> Compare(string old, string replacement)
    {
        var pinned = Parse(Channel);
        var current = Parse(Channel.With(old, replacement));
        return new SchemaComparer(pinned, current, Direction.Request).Compare(pinned, current, "channel");
    }

    private static JsonNode Parse(string text) => JsonNode.Parse(text.Replace('\'', '"'))!;
}
