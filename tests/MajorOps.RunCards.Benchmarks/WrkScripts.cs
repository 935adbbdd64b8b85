namespace MajorOps.RunCards.Benchmarks;

/// <summary>Lua scripts that tell wrk what to send.</summary>
internal static class WrkScripts
{
    public static string GetInTurn(IEnumerable<string> paths) =>
        $$"""
            local paths = {{ToLuaList(paths)}}
            local requests = {}
            local position = 0

            function init()
              for index, path in ipairs(paths) do
                requests[index] = wrk.format(nil, path)
              end
            end

            function request()
              position = position % #requests + 1
              return requests[position]
            end
            """;

    /// <summary>No cache holds these questions: each is made unique by punctuation, which lookup ignores.</summary>
    public static string LookUpUncached(IEnumerable<string> names) =>
        $$"""
            local names = {{ToLuaList(names)}}
            local counter = os.time() % 1000 * 1000000

            local function toPunctuation(octalDigit)
              return ("!(),-._~"):sub(octalDigit + 1, octalDigit + 1)
            end

            function request()
              counter = counter + 1
              local name = names[counter % #names + 1]
              local marks = string.format("%o", counter):gsub(".", toPunctuation)
              return wrk.format(nil, "/api/v1/lookup?q=is+" .. name .. "+down" .. marks)
            end
            """;

    /// <summary>Posts Alertmanager payloads that each have a new alert, and stops after so many answers.</summary>
    public static string PostAlerts(int run, int groupCount, int payloadCount) =>
        $$"""
            local template = '{"version":"4","status":"firing","groupKey":"{{run}}.%d",'
              .. '"alerts":[{"status":"firing","fingerprint":"{{run}}.%d",\n'
              .. '    "labels":{"alertname":"HighErrorRate","severity":"critical","instance":"web-%d.corp.example"},'
              .. '"annotations":{"summary":"Errors are over 5 percent"},\n'
              .. '    "startsAt":"2026-01-01T00:00:00Z","endsAt":"0001-01-01T00:00:00Z"}]}'
            local sent = 0
            local answered = 0

            function request()
              sent = sent + 1
              local group = sent % {{groupCount}}
              return wrk.format("POST", nil, nil, string.format(template, group, sent, sent))
            end

            function response()
              answered = answered + 1
              if answered == {{payloadCount}} then
                wrk.thread:stop()
              end
            end
            """;

    private static string ToLuaList(IEnumerable<string> texts)
    {
        var quoted = texts.Select(text => $"\"{text}\"");
        return "{" + string.Join(", ", quoted) + "}";
    }
}
