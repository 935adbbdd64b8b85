using System.Collections.Concurrent;
using System.Text.Json;
using System.Text.RegularExpressions;
using Jint.Runtime;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Integrations.Sources.Scripts;

/// <summary>The child process of a <see cref="ScriptHost"/>. It reads jobs and writes replies, one to a line.</summary>
internal sealed class ScriptWorker(BlockingCollection<string> inputLines, TextWriter output)
{
    private const int StackBytes = 32 * 1024 * 1024;
    private const int MaxResultLength = 4 * 1024 * 1024;
    private const int MaxResultDepth = 32;

    private const string WarmUpRule =
        "function transpose(input) { return { ...input.data, at: [1].map((n) => md5(`${n}`.replace(/1/, ''))) }; }";

    private readonly RuleLog _log = new();

    /// <summary>Returns when the host is gone, even in the middle of a job.</summary>
    public static void Serve(TextReader input, TextWriter output)
    {
        var inputLines = new BlockingCollection<string>();
        var worker = new ScriptWorker(inputLines, output);
        var thread = new Thread(worker.RunJobs, StackBytes) { IsBackground = true };
        thread.Start();
        while (input.ReadLine() is { } line)
            inputLines.Add(line);
    }

    private static string DescribeFailure(Exception failure) =>
        failure switch
        {
            OutOfMemoryException or MemoryLimitExceededException => "It used too much memory, and was stopped.",
            RecursionDepthOverflowException or InsufficientExecutionStackException =>
                "Its recursion went too deep, and it was stopped.",
            RegexMatchTimeoutException =>
                "A regular expression ran too long, probably by backtracking, and was stopped.",
            JavaScriptException thrown => DescribeThrown(thrown),
            _ => failure.Message,
        };

    private static string DescribeThrown(JavaScriptException thrown)
    {
        var message = $"It threw {thrown.Error.ToString()}";
        var file = thrown.Location.SourceFile;
        var isInUserCode = !string.IsNullOrEmpty(file) && file != JavaScriptEngine.BuiltInName;
        return isInUserCode ? $"{message} (line {thrown.Location.Start.Line} of {file})" : message;
    }

    private void RunJobs()
    {
        WarmUp();

        // An empty reply tells the host that the worker is ready.
        Send(new WorkerReply());
        foreach (var line in inputLines.GetConsumingEnumerable())
            Send(RunJob(line));
    }

    // Starting the engine is no script's time.
    private void WarmUp()
    {
        var none = new Dictionary<string, string>();
        var payload = new Payload(Id: "", ReceivedAt: default, Body: "{}", Headers: none, Query: none);
        var job = new RuleJob(RuleKind.Transposer, WarmUpRule, payload);
        RunJob(JsonSerializer.Serialize(job, JsonFormat.Compact));
    }

    private WorkerReply RunJob(string line)
    {
        _log.Clear();
        try
        {
            var job = JsonSerializer.Deserialize<RuleJob>(line, JsonFormat.Compact)!;
            var json = RunRule(job);
            if (json.Length > MaxResultLength)
                throw new PayloadException("Its result is over 4 MB.");

            var result = JsonElement.Parse(json, new JsonDocumentOptions { MaxDepth = MaxResultDepth });
            return new WorkerReply(Result: result, Log: _log.Lines);
        }
        catch (Exception e)
        {
            var message = TextNormaliser.RemoveInvisible(DescribeFailure(e));
            return new WorkerReply(Error: Prose.Truncate(message, ParsedPayload.MaxErrorLength), Log: _log.Lines);
        }
    }

    private string RunRule(RuleJob job) =>
        job.Kind switch
        {
            RuleKind.Mapping => RunMapping(job),
            RuleKind.Transposer => new TransposerRunner(_log).Run(job),
            _ => new XMattersScriptRunner(_log, AskHost).Run(job),
        };

    private string RunMapping(RuleJob job)
    {
        var mapping = AllQuietMapping.Parse(job.Rule);
        var attributes = mapping.Evaluate(job.Payload, FindPreviousAttributes);
        return JsonSerializer.Serialize(attributes, JsonFormat.Compact);
    }

    private Dictionary<string, string>? FindPreviousAttributes(string correlationId)
    {
        var answer = AskHost(correlationId);
        return answer.Value?.Deserialize<Dictionary<string, string>>();
    }

    /// <summary>Blocks until the host answers.</summary>
    private HostAnswer AskHost<T>(T question)
    {
        Send(new WorkerReply(Question: JsonSerializer.SerializeToElement(question, JsonFormat.Compact)));
        var line = inputLines.Take();
        return JsonSerializer.Deserialize<HostAnswer>(line, JsonFormat.Compact)!;
    }

    private void Send(WorkerReply reply)
    {
        output.WriteLine(JsonSerializer.Serialize(reply, JsonFormat.Compact));
        output.Flush();
    }
}
