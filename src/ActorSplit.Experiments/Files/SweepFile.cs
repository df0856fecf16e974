using System.Globalization;
using System.Text.Json;
using ActorSplit.Scenarios;

namespace ActorSplit.Experiments;

/// <summary>Writes sweeps. Times are milliseconds.</summary>
public static class SweepFile
{
    /// <summary>The indented JSON, ending with a line feed.</summary>
    public static string ToJson(SweepResult sweep) => JsonFields.Document(sweep.Name, sweep.Summary, json =>
    {
        json.WriteBoolean("interrupted", sweep.Interrupted);
        json.Texts("fields", sweep.Fields);
        json.Object("overall", sweep.Overall, overall => Write(json, overall));
        json.Objects("cells", sweep.Cells, cell =>
        {
            WriteValues(json, sweep, cell.Values);
            json.WriteString("skipped", cell.SkipReason);
            Write(json, cell.Statistics);
        });
        json.Object("worst", sweep.Worst, worst => Write(json, sweep, worst));
        json.WriteString("replay", sweep.ReplayCommand);
        json.Texts("warnings", sweep.Warnings);
        json.Objects("runs", sweep.Runs, run => Write(json, sweep, run));
    });

    /// <summary>Writes a header and one row for each run.</summary>
    public static void WriteCsv(TextWriter output, SweepResult sweep)
    {
        // A varied seed is already the first column.
        var varied = Enumerable.Range(0, sweep.Fields.Length).Where(field => sweep.Fields[field] != "seed").ToList();
        var csv = new CsvWriter(output);
        csv.WriteRow(
        [
            "seed", .. varied.Select(field => sweep.Fields[field]), "status", "iterations", "time", "messages", "objective",
            "succeeded", "traceHash",
        ]);
        foreach (var run in sweep.Runs)
        {
            csv.WriteRow(
            [
                run.Seed, .. varied.Select(field => (object?)NumberIn(run.Values[field]) ?? run.Values[field]),
                Wording.Of(run.Status), run.Iterations, run.Time.Milliseconds, run.Messages, run.Objective, run.Succeeded,
                run.TraceHash,
            ]);
        }
    }

    private static void Write(Utf8JsonWriter json, SweepResult sweep, SweepRun run)
    {
        json.WriteNumber("seed", run.Seed);
        WriteValues(json, sweep, run.Values);
        json.WriteString("status", Wording.Of(run.Status));
        json.WriteNumber("iterations", run.Iterations);
        json.Number("time", run.Time.Milliseconds);
        json.WriteNumber("messages", run.Messages);
        json.Number("objective", run.Objective);
        json.WriteBoolean("succeeded", run.Succeeded);
        json.WriteString("traceHash", run.TraceHash);
    }

    private static void WriteValues(Utf8JsonWriter json, SweepResult sweep, ImmutableArray<string> values) =>
        json.Object("values", sweep.Fields.Zip(values), pairs =>
        {
            foreach (var (field, value) in pairs)
            {
                if (NumberIn(value) is { } number)
                    json.WriteNumber(field, number);
                else
                    json.WriteString(field, value);
            }
        });

    private static void Write(Utf8JsonWriter json, SweepStatistics statistics)
    {
        json.WriteNumber("count", statistics.Runs);
        json.WriteNumber("succeeded", statistics.Succeeded);
        Write(json, "successInterval", statistics.SuccessInterval);
        json.Object("statuses", statistics.Statuses, statuses =>
        {
            foreach (var (status, count) in statuses)
                json.WriteNumber(Wording.Of(status), count);
        });
        json.Object("time", statistics.Time, time => Write(json, time));
        json.Object("iterations", statistics.Iterations, iterations => Write(json, iterations));
    }

    private static void Write(Utf8JsonWriter json, SampleStatistics sample)
    {
        json.WriteNumber("count", sample.Count);
        json.Number("mean", sample.Mean);
        Write(json, "meanInterval", sample.MeanInterval);
        (string, double?)[] figures =
        [
            ("stdDev", sample.StandardDeviation), ("min", sample.Min), ("p5", sample.P5), ("p50", sample.P50),
            ("p90", sample.P90), ("p95", sample.P95), ("p99", sample.P99), ("max", sample.Max),
        ];
        foreach (var (name, value) in figures)
            json.Number(name, value);
    }

    private static void Write(Utf8JsonWriter json, string name, (double Low, double High)? interval)
    {
        json.WritePropertyName(name);
        if (interval is var (low, high))
            new Writing(json).Numbers([low, high]);
        else
            json.WriteNullValue();
    }

    private static double? NumberIn(string value) =>
        double.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number)
            ? number
            : null;
}
