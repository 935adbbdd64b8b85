using System.Collections.Concurrent;
using System.Text.Json;
using System.Text.RegularExpressions;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Integrations.Sources.Scripts;

/// <summary>The child's side of <see cref="ScriptHost"/>.</summary>
internal sealed class ScriptWorker(BlockingCollection<string> lines, TextWriter output)
{
    private const int StackBytes = 32 << 20;
    private const int MostLogLines = 200;
    private const int LongestResult = 4 << 20;

    public List<string> Log { get; } = [];

    /// <summary>Returns when the parent is gone, even in the middle of a job.</summary>
    public static void Serve(TextReader input, TextWriter output)
    {
        var lines = new BlockingCollection<string>();
        new Thread(new ScriptWorker(lines, output).Work, StackBytes) { IsBackground = true }.Start();
        while (input.ReadLine() is { } line)
            lines.Add(line);
    }

    public void Write(string line)
    {
        if (Log.Count < MostLogLines)
            Log.Add(Prose.Cut(Words.Printable(line), 4000));
    }

    /// <summary>Asks the parent, and waits.</summary>
    public Answer Ask<T>(T question)
    {
        Send(new(JsonSerializer.SerializeToElement(question, JsonFormat.Compact)));
        return JsonSerializer.Deserialize<Answer>(lines.Take(), JsonFormat.Compact)!;
    }

    private void Work()
    {
        // Starting the engine is no script's time.
        Run(
            JsonSerializer.Serialize(
                new Job(
                    JobKind.Transposer,
                    "function transpose(input) { return { ...input.data, at: [1].map((n) => md5(`${n}`.replace(/1/, ''))) }; }",
                    new("", default, "{}", new Dictionary<string, string>(), new Dictionary<string, string>())
                ),
                JsonFormat.Compact
            )
        );
        Send(new());
        foreach (var line in lines.GetConsumingEnumerable())
            Send(Run(line));
    }

    private Reply Run(string line)
    {
        Log.Clear();
        try
        {
            var job = JsonSerializer.Deserialize<Job>(line, JsonFormat.Compact)!;
            var result = job.Kind switch
            {
                JobKind.Mapping => JsonSerializer.Serialize(
                    new Mapping(job.Rule).Evaluate(job.Payload, key =>
                        Ask(key).Value?.Deserialize<Dictionary<string, string>>()
                    ),
                    JsonFormat.Compact
                ),
                JobKind.Transposer => new Sandbox(this).Transpose(job),
                _ => new Sandbox(this).RunScript(job),
            };
            return result.Length > LongestResult
                ? throw new PayloadException("Its result is over 4 MB.")
                : new(Result: JsonElement.Parse(result, new() { MaxDepth = 32 }), Log: Log);
        }
        catch (Exception e)
        {
            return new(
                Log: Log,
                Error: Prose.Cut(
                    Words.Printable(
                        e switch
                        {
                            OutOfMemoryException or Jint.Runtime.MemoryLimitExceededException =>
                                "It used too much memory, and was stopped.",
                            Jint.Runtime.RecursionDepthOverflowException or InsufficientExecutionStackException =>
                                "Its recursion went too deep, and it was stopped.",
                            RegexMatchTimeoutException =>
                                "A regular expression ran too long, probably by backtracking, and was stopped.",
                            Jint.Runtime.JavaScriptException thrown =>
                                $"It threw {thrown.Error.ToString()}{(thrown.Location.SourceFile is "" or null or Sandbox.Ours ? "" : $" (line {thrown.Location.Start.Line} of {thrown.Location.SourceFile})")}",
                            _ => e.Message,
                        }
                    ),
                    1000
                )
            );
        }
    }

    private void Send(Reply reply)
    {
        output.WriteLine(JsonSerializer.Serialize(reply, JsonFormat.Compact));
        output.Flush();
    }
}
