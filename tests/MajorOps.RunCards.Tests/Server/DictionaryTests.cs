using static MajorOps.RunCards.Tests.Support.TestServer;

namespace MajorOps.RunCards.Tests.Server;

public class DictionaryTests
{
    [Fact]
    public async Task Every_field_of_the_data_dictionary_is_in_the_api_description_or_is_left_out_for_a_reason()
    {
        await using var server = await Start();
        var schemas = (await server.With(null).Get("/openapi/v1.json")).Json["components"]!["schemas"]!;
        var (entity, wrong) = ("", new List<string>());
        foreach (
            var line in Project
                .Read("tests/MajorOps.RunCards.Tests/Server/DataDictionary.txt")
                .Split('\n')
                .Where(line => line is not ("" or ['#', ..]))
        )
        {
            var (isLeftOut, parts) = (line[0] == '-', line.Split(": ", 2));
            entity = isLeftOut ? entity : parts[0];
            var fields = (isLeftOut ? parts[0][2..] : parts[1]).Split(' ').Select(field => field.Split('>')[^1]);
            wrong.AddRange(
                fields
                    .Where(field => schemas[entity]?["properties"]?[field] is null != isLeftOut)
                    .Select(field => $"{entity}.{field}")
            );
        }
        Assert.True(wrong.Count == 0, string.Join(' ', wrong));
    }
}
