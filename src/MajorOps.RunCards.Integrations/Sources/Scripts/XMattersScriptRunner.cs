using System.Text.Json;
using Jint;
using Jint.Native;

namespace MajorOps.RunCards.Integrations.Sources.Scripts;

/// <summary>Runs an xMatters script in the worker process, beside <c>xmatters.js</c> and <c>xml.js</c>.</summary>
internal sealed class XMattersScriptRunner(RuleLog log, Func<JsonElement, HostAnswer> askHost)
{
    private static readonly TimeSpan TimeLimit = TimeSpan.FromSeconds(2);

    /// <summary>What is wrong with the syntax of a script or a library, if anything.</summary>
    public static string? CheckSyntax(string code) => JavaScriptEngine.CheckSyntax(WrapInFunction(code));

    /// <summary>Each set of properties that the script posts, or else its outputs, as a JSON list.</summary>
    public string Run(RuleJob job)
    {
        var timeLimit = new ScriptTimeLimit(TimeLimit);
        var engine = JavaScriptEngine.Create(timeLimit);
        engine.SetValue("__log", (string line) => WriteLog(line));
        engine.SetValue("__http", (string options) => timeLimit.RunUntimed(() => SendRequest(options)));
        engine.SetValue("__library", (string name) => LoadLibrary(engine, job, name));
        engine.SetValue("__parseXml", (string text) => XmlTrees.Parse(text));
        engine.SetValue("__xpath", (string query) => XmlTrees.EvaluateXPath(query));
        engine.Execute(JavaScriptEngine.ParseBuiltIn("xml.js"));
        engine.Execute(JavaScriptEngine.ParseBuiltIn("xmatters.js"));

        var script = engine.Evaluate(JavaScriptEngine.Parse(WrapInFunction(job.Rule), "the script"));
        return timeLimit.Run(() => engine.Invoke("__run", script, SerializeInput(job)).ToString());
    }

    // An xMatters script may use "return" outside any function. Its lines keep their numbers.
    private static string WrapInFunction(string code, string parameters = "") =>
        $"(function ({parameters}) {{ {code}\n}})";

    private static string SerializeInput(RuleJob job)
    {
        var payload = job.Payload;
        var parameters = payload.ReadForm();
        foreach (var (name, value) in payload.Query)
            parameters.TryAdd(name, value);

        var request = new
        {
            payload.Body,
            payload.Headers,
            Method = "POST",
            Parameters = parameters,
            RequestId = payload.Id,
            Timestamp = payload.ReceivedAt.ToUnixTimeMilliseconds(),
        };
        return JsonSerializer.Serialize(new { request, job.Constants }, JsonFormat.Compact);
    }

    private static JsValue LoadLibrary(Engine engine, RuleJob job, string name)
    {
        var code = job.Libraries?.GetValueOrDefault(name);
        if (code is null)
            return JsValue.Undefined;

        var library = JavaScriptEngine.Parse(WrapInFunction(code, "exports, module"), name);
        return engine.Evaluate(library);
    }

    private string SendRequest(string options)
    {
        var answer = askHost(JsonElement.Parse(options));
        return JsonSerializer.Serialize(answer, JsonFormat.Compact);
    }

    private bool WriteLog(string line)
    {
        log.Write(line);
        return true;
    }
}
