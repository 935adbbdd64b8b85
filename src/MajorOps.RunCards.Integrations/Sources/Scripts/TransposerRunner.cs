using System.Diagnostics.CodeAnalysis;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;

namespace MajorOps.RunCards.Integrations.Sources.Scripts;

/// <summary>Runs a FireHydrant transposer in the worker process, beside <c>transposer.js</c>.</summary>
internal sealed class TransposerRunner(RuleLog log)
{
    private const int MaxDebugCalls = 10;
    private const int MaxAttempts = 3;

    private static readonly TimeSpan TimeLimit = TimeSpan.FromMilliseconds(50);

    /// <summary>What <c>transpose</c> returns, as JSON.</summary>
    public string Run(RuleJob job)
    {
        var input = SerializeInput(job.Payload);
        for (var attempt = 1; attempt < MaxAttempts; attempt++)
        {
            try
            {
                return RunOnce(job.Rule, input);
            }
            catch (TimeoutException)
            {
                // It has no side effects, so one that was only unlucky with a busy machine gets another try.
            }
        }
        return RunOnce(job.Rule, input);
    }

    // A transposer gets XML as text.
    private static string SerializeInput(Payload payload)
    {
        var isXml = payload.DetectFormat() == BodyFormat.Xml;
        var data = isXml ? JsonSerializer.SerializeToElement(payload.Body) : payload.ReadAsJson();
        return JsonSerializer.Serialize(new { headers = payload.Headers, data }, JsonFormat.Compact);
    }

    [SuppressMessage("Security", "CA5351", Justification = "Scripts make their keys with it. It protects nothing.")]
    private static string Md5(string text) => Convert.ToHexStringLower(MD5.HashData(Encoding.UTF8.GetBytes(text)));

    private string RunOnce(string code, string input)
    {
        log.Clear();
        var timeLimit = new ScriptTimeLimit(TimeLimit);
        var engine = JavaScriptEngine.Create(timeLimit);
        engine.SetValue("md5", (string? text) => Md5(text ?? ""));
        engine.SetValue("__debug", (string line) => WriteDebug(line));
        engine.Execute(JavaScriptEngine.ParseBuiltIn("transposer.js"));

        var transposer = JavaScriptEngine.Parse(code, "the transposer");
        return timeLimit.Run(() =>
        {
            engine.Execute(transposer);
            return engine.Invoke("__transpose", input).ToString();
        });
    }

    private bool WriteDebug(string line)
    {
        if (log.Lines.Count >= MaxDebugCalls)
            return false;

        log.Write(line);
        return true;
    }
}
