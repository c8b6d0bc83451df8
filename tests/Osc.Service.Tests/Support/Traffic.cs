using System.Text.Json;
using Osc.Files;

namespace Osc.Service.Tests;

/// <summary>Messages on the first ten miles of the acceptance railroad. Train T7 has locomotive XRR 7 and authority 7.</summary>
internal static class Traffic
{
    public static readonly DateTimeOffset Start = new(2026, 3, 2, 8, 0, 0, TimeSpan.Zero);

    private static uint _lastNumber;

    public static string Activation(int train) => $$"""{"type":"train-activation","train":"T{{train}}","subdivisions":[101],"lengthFt":1000}""";

    public static string Termination(int train) => $$"""{"type":"train-termination","train":"T{{train}}"}""";

    public static string Request(int train, int from, int to, bool modification = false) => $$"""
        {"type":"authority","authority":{{train}},"train":"T{{train}}","kind":"unidirectional","modification":{{(modification ? "true" : "false")}},
         "segments":[{"subdivision":101,"track":"MAIN","from":"{{from}}","to":"{{to}}"}]}
        """;

    public static string ManagerPtcea(int train, int from, int to) => $$"""
        {"type":"ptcea","authority":{{train}},"train":"T{{train}}","child":1,"reason":1,"kind":"unidirectional","authorityType":0,
         "restrictedSpeed":false,"segments":[{"subdivision":101,"track":"MAIN","from":"{{from}}","to":"{{to}}"}]}
        """;

    public static byte[] Authority(int train, int from, int to, int child = 1, int type = 0) => Emp($$"""
        {"type":"01051","loco":"XRR {{train}}","train":"T{{train}}","authority":{{train}},"child":{{child}},"reason":{{Math.Min(child, 2)}},
         "kind":"unidirectional","authorityType":{{type}},"segments":[{"subdivision":101,"track":"MAIN","from":"{{from}}","to":"{{to}}",
         "fromBlock":1001,"fromOffsetFt":{{from * 5280}},"toBlock":1001,"toOffsetFt":{{to * 5280}}}]}
        """);

    public static byte[] Confirmation(int train) => Emp($$"""{"type":"02052","loco":"XRR {{train}}","authority":{{train}},"child":1,"ack":1}""");

    public static byte[] Rollup(int train, int from) => Emp($$"""
        {"type":"02050","loco":"XRR {{train}}","authority":{{train}},"child":1,"from":{"subdivision":101,"track":"MAIN","mp":"{{from}}"},"vrtl":true}
        """);

    public static byte[] Active(int train) => Emp($$"""{"type":"02010","loco":"XRR {{train}}","train":"T{{train}}","state":"active"}""");

    public static byte[] Emp(string json)
    {
        using var document = JsonDocument.Parse(json);
        return BosJson.Encode(
            new JsonItem(document.RootElement, ""), Profile.Reference, Interlocked.Increment(ref _lastNumber), Start);
    }
}
