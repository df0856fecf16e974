namespace ActorSplit.Cluster;

/// <summary>
/// Each message in binary: a byte for its place in a fixed table, then its fields. No other type can be sent or made.
/// </summary>
internal static class Wire
{
    private const int MostNesting = 256;

    private static readonly Format[] Formats =
    [
        Of<Invite>((w, m) => w.Write(m.Release), r => new(r.ReadString())),
        Of<Refusal>((w, m) => w.Write(m.Cause), r => new(r.ReadString())),
        Of<Word>((w, m) => w.Write((byte)m), r => (Word)r.ReadByte()),
        Of<TimeLink>((w, m) => w.Text(m.Peer).Count(m.Numbers), r => new(r.ReadString(), r.Index())),
        Of<Echo>(
            (w, m) => w.Flag(m.IsBack).Number(m.SentAt).WriteArray<double>(m.Load),
            r => new(r.ReadBoolean(), r.ReadDouble(), r.ReadArray<double>())),
        Of<LinkTime>((w, m) => w.Text(m.Peer).Number(m.Milliseconds), r => new(r.ReadString(), r.ReadDouble())),
        Of<Tick>((w, m) => w.Number(m.Coordinator).Number(m.Worker), r => new(r.ReadDouble(), r.ReadDouble())),
        Of<Lodge>((w, m) => w.Count(m.Resolvent).WriteOperator(m.Operator), r => new(r.Index(), r.ReadOperator(MostNesting))),
        Of<Setup>(WireParts.Write, WireParts.ReadSetup),
        Of<Origin>((w, m) => w.Number(m.MachineTime), r => new(r.ReadDouble())),
        Of<Delivery>(WireParts.Write, WireParts.ReadDelivery),
        Of<ReportsRead>((w, m) => w.Count(m.Count), r => new(r.Index())),
        Of<Probe>((w, m) => w.Flag(m.ReportWaits).Ledger(m.Faults), r => new(r.ReadBoolean(), r.Ledger())),
        Of<Probed>(
            (w, m) => w.Count(m.Epoch).Count(m.Traffic.Messages).Count(m.Traffic.Outstanding).Ledger(m.Faults),
            r => new(r.Index(), new Traffic(r.Count(), r.Count()), r.Ledger())),
        Of<PeerLost>((w, m) => w.Text(m.Peer), r => new(r.ReadString())),
        Of<Farewell>(
            (w, m) => w.Ledger(m.Faults).WriteList(m.Transmissions, one => WireParts.Write(w, one)),
            r => new(r.Ledger(), r.ReadList(() => WireParts.ReadTransmission(r)))),
        Of<IterationClosed>((w, m) => WireParts.Write(w, m.Report), r => new(WireParts.ReadReport(r))),
        Of<EvaluationFailed>(
            (w, m) => w.Count(m.Resolvent).Count(m.Mishap.Iteration).Text(m.Mishap.Cause).Flag(m.Mishap.BlewUp),
            r => new(r.Index(), new Mishap(r.Count(), r.ReadString(), r.ReadBoolean()))),
        Of<ActorsLost>((w, m) => w.Text(m.Cause), r => new(r.ReadString())),
        Of<IterationStuck>((w, m) => w.Count(m.Iteration), r => new(r.Count())),
        Of<WaitFound>(
            (w, m) => w.Count(m.Wait.Resolvent).Count(m.Wait.For).Count(m.Wait.Iteration).Number(m.Wait.Since.Milliseconds),
            r => new(new Wait(r.Index(), r.Index(), r.Count(), r.ReadDuration()))),
    ];

    private static readonly Dictionary<Type, int> Places =
        Formats.Index().ToDictionary(entry => entry.Item.Type, entry => entry.Index);

    public static ReadOnlyMemory<byte> Encode(object message)
    {
        var place = Places[message.GetType()];
        using var bytes = new MemoryStream(RoomFor(message));
        using var writer = new BinaryWriter(bytes);
        writer.Write((byte)place);
        Formats[place].Write(writer, message);
        return bytes.GetBuffer().AsMemory(0, (int)bytes.Length);
    }

    public static object Decode(Stream bytes)
    {
        using var reader = new BinaryReader(bytes);
        var place = reader.ReadByte();
        return place < Formats.Length ? Formats[place].Read(reader) : throw new InvalidDataException("It is of no known kind.");
    }

    /// <summary>Saves long vectors from being copied each time that the buffer grows.</summary>
    private static int RoomFor(object message) => 128 + message switch
    {
        Delivery { Message: Output { X: { } x } } delivery =>
            (sizeof(double) * x.Length) + (sizeof(int) * delivery.Receivers.Length),
        IterationClosed { Report.Snapshot: var (x, _, state) } => sizeof(double) * x.Length * (2 + (state?.Length ?? 0)),
        _ => 0,
    };

    private static Format Of<T>(Action<BinaryWriter, T> write, Func<BinaryReader, T> read)
        where T : notnull => new(typeof(T), (writer, message) => write(writer, (T)message), reader => read(reader));

    private sealed record Format(Type Type, Action<BinaryWriter, object> Write, Func<BinaryReader, object> Read);
}
