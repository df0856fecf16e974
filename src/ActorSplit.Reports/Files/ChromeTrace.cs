using System.Text.Json;

namespace ActorSplit.Reports;

/// <summary>
/// Writes a run in the Trace Event Format that Perfetto reads: a thread per resolvent, a complete event per evaluation and
/// a flow per message. Times are microseconds.
/// </summary>
internal sealed class ChromeTrace(Utf8JsonWriter json, Schedule schedule)
{
    private const int Version = 1;
    private const int Resolvents = 1;
    private const int Disruptions = 2;

    public static void Write(Schedule schedule, Stream output)
    {
        using var json = new Utf8JsonWriter(output);
        new ChromeTrace(json, schedule).WriteAll(schedule.Run!);
    }

    /// <summary>Rounded to the nanoseconds that viewers keep, so that evaluations that touch do not overlap.</summary>
    private static decimal Microseconds(double milliseconds) => (decimal)Math.Round(Math.Min(milliseconds, 1e20) * 1e6) / 1000;

    private void WriteAll(RunResult run)
    {
        json.WriteStartObject();
        json.WriteString("displayTimeUnit", "ms");
        json.WriteStartObject("otherData");
        json.WriteNumber("version", Version);
        json.WriteNumber("iterations", run.Iterations);
        json.WriteNumber("recordedIterations", run.Trace.Evaluations.IsEmpty ? 0 : run.Trace.Evaluations[^1].Iteration + 1);
        json.WriteEndObject();
        json.WriteStartArray("traceEvents");
        Name("process_name", Resolvents, 0, run.Name ?? "Resolvents");
        foreach (var (resolvent, name) in run.Resolvents.Index())
            Name("thread_name", Resolvents, resolvent + 1, name);
        foreach (var evaluation in run.Trace.Evaluations)
            WriteEvaluation(evaluation);
        WriteMessages(run);
        WriteDisruptions(run);
        json.WriteEndArray();
        json.WriteEndObject();
    }

    private void WriteEvaluation(Evaluation evaluation)
    {
        Begin("X", $"iteration {evaluation.Iteration + 1}", "evaluation", (Resolvents, evaluation.Resolvent + 1),
            evaluation.Start.Milliseconds);
        json.WriteNumber("dur", Microseconds(evaluation.End.Milliseconds) - Microseconds(evaluation.Start.Milliseconds));
        json.WriteStartObject("args");
        json.WriteNumber("iteration", evaluation.Iteration + 1);
        json.WriteNumber("resolvent", evaluation.Resolvent + 1);
        if (evaluation.WaitedFor is { } sender)
            json.WriteNumber("waitedFor", sender + 1);
        json.WriteEndObject();
        End();
    }

    /// <summary>
    /// A flow binds to the slices around its two ends, so it leaves just inside the sender's and ends in the receiver's.
    /// </summary>
    private void WriteMessages(RunResult run)
    {
        var arrived = run.Trace.Transmissions.Where(message => message.Arrives is not null)
            .DistinctBy(m => (m.Iteration, m.From, m.To));
        foreach (var (id, message) in arrived.Index())
        {
            if (schedule.Find(message.Iteration, message.From) is not { } sender
                || schedule.ReceiverOf(message) is not { } receiver
                || receiver.Start.Milliseconds < sender.End.Milliseconds)
            {
                continue;
            }

            var leaves = sender.End.Milliseconds - ((sender.End.Milliseconds - sender.Start.Milliseconds) / 100);
            Begin("s", "message", "message", (Resolvents, message.From + 1), leaves);
            json.WriteNumber("id", id + 1);
            End();
            Begin("f", "message", "message", (Resolvents, message.To + 1), receiver.Start.Milliseconds);
            json.WriteNumber("id", id + 1);
            json.WriteString("bp", "e");
            End();
        }

        foreach (var lost in run.Trace.Transmissions.Where(message => message.Arrives is null))
        {
            Begin("i", $"message to {lost.To + 1} lost", "loss", (Resolvents, lost.From + 1), lost.Sent.Milliseconds);
            End();
        }
    }

    /// <summary>Windows may overlap, which slices on one track may not, so they are asynchronous events.</summary>
    private void WriteDisruptions(RunResult run)
    {
        var windows = run.Trace.FaultWindows
            .Select(window => (run.Faults[window.Fault].Name, Category: "fault", window.Start, End: window.End.Milliseconds))
            .Concat(run.Redesigns.Select(redesign =>
                ("redesign", "redesign", redesign.Time, redesign.Time.Milliseconds + redesign.Cost.Milliseconds)));
        foreach (var (id, (name, category, start, end)) in windows.Index())
        {
            if (id == 0)
                Name("process_name", Disruptions, 0, "Faults and redesigns");
            foreach (var (phase, time) in new[] { ("b", start.Milliseconds), ("e", end) })
            {
                Begin(phase, Words.Clean(name), category, (Disruptions, 0), time);
                json.WriteNumber("id", id + 1);
                End();
            }
        }
    }

    private void Name(string what, int process, int thread, string name)
    {
        Begin("M", what, "__metadata", (process, thread), 0);
        json.WriteStartObject("args");
        json.WriteString("name", Words.Clean(name));
        json.WriteEndObject();
        End();
    }

    private void Begin(string phase, string name, string category, (int Process, int Thread) track, double milliseconds)
    {
        json.WriteStartObject();
        json.WriteString("ph", phase);
        json.WriteString("name", name);
        json.WriteString("cat", category);
        json.WriteNumber("pid", track.Process);
        json.WriteNumber("tid", track.Thread);
        json.WriteNumber("ts", Microseconds(milliseconds));
    }

    private void End()
    {
        json.WriteEndObject();
        if (json.BytesPending > 1 << 16)
            json.Flush();
    }
}
