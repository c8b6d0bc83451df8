namespace Osc.Trace.Tracing;

/// <summary>For each requirement, the fingerprint of the text that its links were last confirmed against.</summary>
internal static class Confirmations
{
    public const string File = "safety-case/confirmed.json";

    private const string Format = "osc-confirmed/1";

    public static Dictionary<string, string> Read(Checkout checkout)
    {
        Dictionary<string, string> confirmed = [];
        string path = checkout.PathOf(File);
        foreach (Line line in Path.Exists(path) ? StoredJson.Read<Content>(Format, path).Requirements : [])
        {
            if (!confirmed.TryAdd(line.Id, line.Fingerprint))
            {
                throw new InputException($"{File}: {line.Id} is listed twice");
            }
        }

        return confirmed;
    }

    /// <summary>Records the present text of some requirements, and forgets those that no longer exist.</summary>
    public static void Confirm(Evidence evidence, IReadOnlyCollection<Entry> requirements)
    {
        IEnumerable<Line> lines =
            from entry in evidence.Requirements
            let fingerprint =
                requirements.Contains(entry) ? Fingerprint.Of(entry) : evidence.Confirmed.GetValueOrDefault(entry.Id)
            where fingerprint is not null
            select new Line(entry.Id, fingerprint);
        evidence.Checkout.Write(File, StoredJson.Write(Format, new Content([.. lines])));
    }

    private sealed record Line(string Id, string Fingerprint);

    private sealed record Content(Line[] Requirements);
}
