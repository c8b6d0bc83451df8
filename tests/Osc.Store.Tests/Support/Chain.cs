namespace Osc.Store.Tests;

internal static class Chain
{
    /// <summary>Records with seeded payloads of varied length.</summary>
    public static JournalRecord[] After(ChainPoint point, int count, int seed = 1, int longest = 60)
    {
        var random = new Random(seed);
        var records = new JournalRecord[count];
        for (int i = 0; i < count; point = records[i++].Point)
        {
            byte[] payload = new byte[random.Next(longest)];
            random.NextBytes(payload);
            records[i] = JournalRecord.After(point, RecordKind.Held, payload);
        }

        return records;
    }

    public static void AssertSame(IEnumerable<JournalRecord> expected, IEnumerable<JournalRecord> actual) =>
        Assert.Equal(expected.Select(Text), actual.Select(Text));

    private static string Text(JournalRecord record) =>
        $"{record.Point} {record.Kind} {Convert.ToHexString(record.Payload.Span)}";
}
