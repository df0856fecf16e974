namespace ActorSplit.Cluster;

/// <summary>The fields of messages, and the longer messages.</summary>
internal static class WireParts
{
    private enum PeerKind : byte
    {
        Output,
        Rejoin,
        Ack,
    }

    public static BinaryWriter Count(this BinaryWriter writer, long value)
    {
        writer.Write7BitEncodedInt64(value);
        return writer;
    }

    public static BinaryWriter Number(this BinaryWriter writer, double value)
    {
        writer.Write(value);
        return writer;
    }

    public static BinaryWriter Text(this BinaryWriter writer, string value)
    {
        writer.Write(value);
        return writer;
    }

    public static BinaryWriter Flag(this BinaryWriter writer, bool value) => writer.Count(value ? 1 : 0);

    public static BinaryWriter Ledger(this BinaryWriter writer, FaultLedger? ledger)
    {
        writer.WriteOptional(ledger, given => given.Write(writer));
        return writer;
    }

    public static long Count(this BinaryReader reader) => reader.Read7BitEncodedInt64();

    public static int Index(this BinaryReader reader) => checked((int)reader.Count());

    public static FaultLedger? Ledger(this BinaryReader reader) => reader.ReadOptional(() => FaultLedger.Read(reader));

    public static void Write(BinaryWriter writer, Setup setup)
    {
        writer.Text(setup.Outline).WriteDesign(setup.FirstDesign);
        writer.WriteDesign(setup.Design);
        writer.Number(setup.Tuning.Step).Number(setup.Tuning.Scale).Count(setup.Epoch).Count(setup.FirstIteration)
            .Number(setup.StartTime);
        writer.WriteList(setup.Workers, writer.Write);
        writer.WriteArray<int>(setup.Homes);
        writer.WriteOptional(setup.States, states => writer.WriteList(states, writer.WriteRows));
        writer.Ledger(setup.Faults).Count(setup.TracedIterations);
    }

    public static Setup ReadSetup(BinaryReader reader) => new(
        reader.ReadString(),
        reader.ReadDesign(),
        reader.ReadDesign(),
        new Tuning(reader.ReadDouble(), reader.ReadDouble()),
        reader.Index(),
        reader.Count(),
        reader.ReadDouble(),
        reader.ReadList(reader.ReadString),
        reader.ReadArray<int>(),
        reader.ReadOptional(() => reader.ReadList(reader.ReadRows)),
        reader.Ledger(),
        reader.Count());

    public static void Write(BinaryWriter writer, Delivery delivery)
    {
        var message = delivery.Message;
        writer.Count(delivery.Epoch).Number(delivery.Due).WriteArray<int>(delivery.Receivers);
        writer.Count(message.Sender).Count(message.Iteration).Count(message.Life).Number(message.SentAt);
        if (message is Output output)
            writer.Count((long)PeerKind.Output).Number(output.ProducedAt).Vector(output.X);
        else if (message is Ack ack)
            writer.Count((long)PeerKind.Ack).Count(ack.AckedLife).Number(ack.AckedSentAt);
        else
            writer.Count((long)PeerKind.Rejoin);
    }

    public static Delivery ReadDelivery(BinaryReader reader)
    {
        var (epoch, due, receivers) = (reader.Index(), reader.ReadDouble(), reader.ReadArray<int>());
        var (sender, iteration, life, sentAt) = (reader.Index(), reader.Count(), reader.Index(), reader.ReadDouble());
        PeerMessage message = (PeerKind)reader.Count() switch
        {
            PeerKind.Output => new Output { Sender = sender, Life = life, ProducedAt = reader.ReadDouble(), X = reader.Vector() },
            PeerKind.Ack =>
                new Ack { Sender = sender, Life = life, AckedLife = reader.Index(), AckedSentAt = reader.ReadDouble() },
            _ => new Rejoin { Sender = sender, Life = life },
        };
        (message.Iteration, message.SentAt) = (iteration, sentAt);
        return new Delivery(epoch, due, receivers, message);
    }

    public static void Write(BinaryWriter writer, IterationReport report)
    {
        var (iteration, resolvent, start, end, waitedFor) = report.Evaluation;
        writer.Count(report.Epoch).Count(iteration).Count(resolvent).Number(start.Milliseconds).Number(end.Milliseconds)
            .Count(waitedFor + 1 ?? 0);
        writer.Number(report.ClosedAt).Count(report.Substitutions).Flag(report.Snapshot is not null);
        if (report.Snapshot is var (x, dual, state))
            writer.WriteRows([x, dual, .. state!]);
        writer.Vector(report.Delays);
    }

    public static IterationReport ReadReport(BinaryReader reader) => new(
        reader.Index(),
        new Evaluation(
            reader.Count(),
            reader.Index(),
            reader.ReadDuration(),
            reader.ReadDuration(),
            reader.Index() is > 0 and var number ? number - 1 : null),
        reader.ReadDouble(),
        reader.Index(),
        reader.ReadOptional(reader.ReadRows) is [var x, var dual, .. var state] ? new Snapshot(x, dual, state) : null,
        reader.Vector());

    public static void Write(BinaryWriter writer, Transmission sent) => writer
        .Count(sent.Iteration).Count(sent.From).Count(sent.To).Number(sent.Sent.Milliseconds).Flag(sent.IsRepeat)
        .WriteOptionalNumber(sent.Arrives?.Milliseconds);

    public static Transmission ReadTransmission(BinaryReader reader) => new(
        reader.Count(), reader.Index(), reader.Index(), reader.ReadDuration(),
        IsRepeat: reader.ReadBoolean(), Arrives: reader.ReadOptionalNumber() is { } time ? new Duration(time) : null);

    private static void Vector(this BinaryWriter writer, double[]? vector) =>
        writer.WriteOptional(vector, given => writer.WriteArray<double>(given));

    private static double[]? Vector(this BinaryReader reader) => reader.ReadOptional(reader.ReadArray<double>);
}
