using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Runtime;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Jint;

namespace MajorOps.RunCards.Integrations.Sources.Scripts;

/// <summary>Runs one script in a fresh engine. Only text crosses between the two, so no .NET object is within a script's reach.</summary>
internal sealed class Sandbox(ScriptWorker worker)
{
    public const string Ours = "built-in";

    private const int MostDebugCalls = 10;
    private const int MostDepth = 400;
    private const int TransposerTries = 3;

    private static readonly TimeSpan TransposerTime = TimeSpan.FromMilliseconds(50);
    private static readonly TimeSpan ScriptTime = TimeSpan.FromSeconds(2);
    private static readonly Embedded Files = new(typeof(Sandbox).Assembly, "scripts/");
    private static readonly Dictionary<(string Code, string Name), Prepared<Acornima.Ast.Script>> Parsed = [];

    /// <summary>What is wrong with a script's syntax, if anything.</summary>
    public static string? Check(string code)
    {
        try
        {
            Engine.PrepareScript(code);
            return null;
        }
        catch (Exception e) when (e is ScriptPreparationException or InsufficientExecutionStackException)
        {
            return (e.InnerException ?? e).Message;
        }
    }

    /// <summary>An xMatters script may use <c>return</c> outside any function. Its lines keep their numbers.</summary>
    public static string AsFunction(string code, string parameters = "") => $"(function ({parameters}) {{ {code}\n}})";

    /// <summary>It has no side effects, so one that was only unlucky with a busy machine gets another try.</summary>
    public string Transpose(Job job)
    {
        var body =
            job.Payload.Format() == BodyFormat.Xml
                ? JsonSerializer.SerializeToElement(job.Payload.Body)
                : job.Payload.Data();
        var input = JsonSerializer.Serialize(new { headers = job.Payload.Headers, data = body }, JsonFormat.Compact);
        for (var tries = 1; ; tries++)
        {
            worker.Log.Clear();
            var (engine, clock) = NewEngine(TransposerTime);
            engine
                .SetValue("md5", (string? text) => Md5(text ?? ""))
                .SetValue("__debug", (string line) => worker.Log.Count < MostDebugCalls && Write(line));
            engine.Execute(Parse(Files.Text("transposer.js"), Ours));
            var rule = Parse(job.Rule, "the transposer");
            try
            {
                return clock.Time(() => engine.Execute(rule).Invoke("__transpose", input).ToString());
            }
            catch (TimeoutException) when (tries < TransposerTries)
            {
                continue;
            }
        }
    }

    public string RunScript(Job job)
    {
        var (engine, clock) = NewEngine(ScriptTime);
        var payload = job.Payload;
        var request = new
        {
            payload.Body,
            payload.Headers,
            Method = "POST",
            Parameters = payload.Form().Concat(payload.Query).DistinctBy(pair => pair.Key).ToDictionary(),
            RequestId = payload.Id,
            Timestamp = payload.ReceivedAt.ToUnixTimeMilliseconds(),
        };
        engine
            .SetValue("__log", (string line) => Write(line))
            .SetValue("__http", (string options) =>
                clock.Pause(() => JsonSerializer.Serialize(worker.Ask(JsonElement.Parse(options)), JsonFormat.Compact))
            )
            .SetValue("__library", (string name) =>
                job.Libraries?.GetValueOrDefault(name) is { } code
                    ? engine.Evaluate(Parse(AsFunction(code, "exports, module"), name))
                    : Jint.Native.JsValue.Undefined
            )
            .SetValue("__parseXml", (string text) => XmlTrees.Parse(text))
            .SetValue("__xpath", (string query) => XmlTrees.Select(query));
        engine.Execute(Parse(Files.Text("xml.js"), Ours)).Execute(Parse(Files.Text("xmatters.js"), Ours));
        var script = engine.Evaluate(Parse(AsFunction(job.Rule), "the script"));
        return clock.Time(() =>
            engine
                .Invoke("__run", script, JsonSerializer.Serialize(new { request, job.Constants }, JsonFormat.Compact))
                .ToString()
        );
    }

    private static Prepared<Acornima.Ast.Script> Parse(string code, string name)
    {
        // Previews bring new texts without end.
        if (Parsed.Count > 100)
            Parsed.Clear();
        return Parsed.TryGetValue((code, name), out var known)
            ? known
            : Parsed[(code, name)] = Engine.PrepareScript(
                code,
                name,
                options: new()
                {
                    ParsingOptions = new() { RegexTimeout = TimeSpan.FromSeconds(1), CompileRegex = false },
                }
            );
    }

    private static (Engine Engine, Clock Clock) NewEngine(TimeSpan limit)
    {
        var clock = new Clock(limit);
        return (
            new Engine(options =>
                options
                    .Constraint(clock)
                    .LimitRecursion(MostDepth)
                    .RegexTimeoutInterval(TimeSpan.FromSeconds(1))
                    .LocalTimeZone(TimeZoneInfo.Utc)
            ),
            clock
        );
    }

    [SuppressMessage("Security", "CA5351", Justification = "Scripts make their keys with it. It protects nothing.")]
    private static string Md5(string text) => Convert.ToHexStringLower(MD5.HashData(Encoding.UTF8.GetBytes(text)));

    private bool Write(string line)
    {
        worker.Write(line);
        return true;
    }

    /// <summary>A script's own time: not the runtime's compiling of the engine, and not the wait for an endpoint.</summary>
    private sealed class Clock(TimeSpan limit) : Constraint
    {
        private readonly Stopwatch _watch = new();
        private TimeSpan _compiling;

        public string Time(Func<string> work)
        {
            _compiling = JitInfo.GetCompilationTime(currentThread: true);
            _watch.Restart();
            var result = work();
            Check();
            return result;
        }

        public string Pause(Func<string> wait)
        {
            _watch.Stop();
            var result = wait();
            _watch.Start();
            return result;
        }

        public override void Check()
        {
            if (
                _watch.Elapsed > limit
                && _watch.Elapsed - (JitInfo.GetCompilationTime(currentThread: true) - _compiling) > limit
            )
                throw new TimeoutException(
                    $"It ran too long, and was stopped: the time limit is {limit.TotalMilliseconds} ms."
                );
        }

        public override void Reset() { }
    }
}
