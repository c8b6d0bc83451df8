using System.Text;
using Osc.Checker;
using Osc.Messages;
using Osc.Store;
using Osc.Track;

namespace Osc.Fuzz;

/// <summary>Sound inputs for each target to start from, made of the project's own samples.</summary>
internal static class Seeds
{
    public static void Write(string repository, string folder)
    {
        string acceptance = Path.Combine(repository, "tests", "acceptance");
        string[] logs = [.. Directory.GetFiles(acceptance, "*.jsonl", SearchOption.AllDirectories).Order(StringComparer.Ordinal)];
        LogEntry[] entries = [.. logs.SelectMany(log => TrafficLog.Read(File.OpenRead(log), Profile.Reference))
            .OfType<LogEntry>()];
        byte[][] messages = [.. entries.Select(entry => entry.Input).OfType<EmpInput>()
            .Select(emp => emp.Bytes.ToArray())
            .DistinctBy(bytes => (Profile.Reference.Decode(bytes).Name, bytes.Length))];
        IEnumerable<string> lines = logs.SelectMany(File.ReadLines).DistinctBy(line => line.Split("\"type\":")[^1].Split(',')[0]);

        Save("emp", messages);
        Save("classd", messages.Select(message => (byte[])
            [.. ClassDFrame.Encode(1, ClassDType.Data, message),
                .. ClassDFrame.Encode(2, ClassDType.Ack, ClassDFrame.AckBody(1))]));
        Save("profile", Profile.BuiltInNames.Select(name => Encoding.UTF8.GetBytes(Profile.ReadSource(name))));
        Save("log", lines.Where(line => line.StartsWith('{')).Select(Encoding.UTF8.GetBytes));
        Save("track", Directory.GetFiles(Path.Combine(acceptance, "track")).Select(file => Alone(File.ReadAllBytes(file))));
        Save("journal", Records(Path.Combine(acceptance, "track"), Path.Combine(folder, "store"), entries));

        void Save(string target, IEnumerable<byte[]> inputs)
        {
            string into = Directory.CreateDirectory(Path.Combine(folder, target)).FullName;
            foreach ((int i, byte[] input) in inputs.Index())
            {
                File.WriteAllBytes(Path.Combine(into, $"{i}"), input);
            }
        }
    }

    /// <summary>A diamond names another file, without which the checks would stop early.</summary>
    private static byte[] Alone(byte[] track) =>
        TrackFileWriter.ToUtf8(TrackFileReader.Read(track, "seed", [])! with { Diamonds = [] });

    private static IEnumerable<byte[]> Records(string track, string data, LogEntry[] entries)
    {
        var configuration = new CheckerConfiguration(
            TrackDatabase.Of(TrackFolder.Read(track).Subdivisions), Profile.Reference, new());
        using (var store = CheckerStore.Open(new StoreOptions(data) { Create = true }, configuration))
        {
            foreach (LogEntry entry in entries.DistinctBy(entry => (entry.Input.GetType(), entry.Expect?.Verdict)))
            {
                Decision decision = store.Checker.Decide(entry.Input, entries[0].At);
                store.Append(entry.Input, entries[0].At, decision, [Output.Feed("cad", "{}"u8.ToArray())], new Arrival("seed"));
            }

            store.Hold(new EmpInput(new byte[4]), entries[0].At, "seed");
            store.Flush();
        }

        using var reader = new SegmentReader(SegmentFile.List(Path.Combine(data, "journal"))[0]);
        while (reader.Next() is { } record)
        {
            yield return [(byte)record.Kind, .. record.Payload.Span];
        }
    }
}
