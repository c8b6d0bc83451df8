using System.Text.Json;
using Osc.Files;

namespace Osc.Crash;

/// <summary>One message of a line's traffic, and what a BOS then waits for.</summary>
/// <param name="Message">JSON for CAD, or the decoded form of an EMP message.</param>
internal sealed record Step(bool IsFromCad, object Message, Awaited Awaited = Awaited.Nothing)
{
    /// <summary>Once this has been sent, that authority no longer holds track.</summary>
    public uint? Frees { get; init; }

    public byte[] Encode(uint number) => IsFromCad
        ? JsonSerializer.SerializeToUtf8Bytes(Message, JsonSerializerOptions.Web)
        : BosJson.Encode(new JsonItem(JsonSerializer.SerializeToElement(Message, JsonSerializerOptions.Web), ""),
            Profile.Reference, number, DateTimeOffset.UtcNow);
}

internal enum Awaited
{
    Nothing,
    Signature,
    Refusal,
}

/// <summary>
/// Endless traffic on one subdivision. Two trains take turns to hold some of it, and each time the other asks for the same
/// track: a checker that has forgotten anything signs that.
/// </summary>
internal sealed class Script(int subdivision, Random random)
{
    private const int Miles = 100;
    private const int FeetPerMile = 5280;

    private uint _lastAuthority = (uint)subdivision * 10_000_000;

    public static string Track(int subdivision) => JsonSerializer.Serialize(new
    {
        format = "osc-track/1",
        scac = "XRR",
        subdivision,
        name = $"Line {subdivision}",
        version = 1,
        blocks = new[]
        {
            new
            {
                id = 1001,
                track = "MAIN",
                lowNode = $"west-{subdivision}",
                highNode = $"east-{subdivision}",
                lengthFt = Miles * FeetPerMile,
                qmb = true,
                mileposts = new[] { new { offsetFt = 0, mp = "0" }, new { offsetFt = Miles * FeetPerMile, mp = $"{Miles}" } },
            },
        },
    });

    public IEnumerable<Step> Steps()
    {
        Crew holder = new($"E{subdivision}", $"XRR {subdivision}1"), rival = new($"W{subdivision}", $"XRR {subdivision}2");
        foreach (Step step in Start(holder).Concat(Start(rival)))
        {
            yield return step;
        }

        while (true)
        {
            int from = random.Next(0, Miles - 20), to = from + random.Next(10, 20);
            uint held = ++_lastAuthority, refused = ++_lastAuthority;
            yield return Request(holder, held, from, to);
            yield return Authority(holder, held, from, to, Awaited.Signature);
            yield return Request(rival, refused, to, from + 1);
            yield return Authority(rival, refused, to, from + 1, Awaited.Refusal);
            yield return Void(rival, refused);
            yield return new(false, new { type = "02052", holder.Loco, authority = held, child = 1, ack = 1 });
            yield return Void(holder, held);
            yield return new(
                false,
                new
                {
                    type = "01053",
                    holder.Loco,
                    holder.Train,
                    authority = held,
                    child = 1,
                    scac = "XRR",
                    subdivisions = Own,
                    crewAction = 1,
                },
                Awaited.Signature);
            yield return new(false, new { type = "02053", holder.Loco, authority = held, child = 1, ack = 1 }) { Frees = held };
            (holder, rival) = (rival, holder);
        }
    }

    private int[] Own => [subdivision];

    private Step[] Start(Crew crew) =>
    [
        new(true, new { type = "train-activation", crew.Train, subdivisions = Own, lengthFt = 5000 }),
        new(false, new { type = "02003", crew.Loco, crew.Train }),
        new(false, new { type = "02011", crew.Loco, crew.Train, passed = true, software = "QMB-VRTL-1" }),
        new(false, new { type = "02010", crew.Loco, crew.Train, state = "active" }),
    ];

    private Step Request(Crew crew, uint authority, int from, int to) => new(true, new
    {
        type = "authority",
        authority,
        crew.Train,
        kind = "unidirectional",
        segments = new[] { new { subdivision, track = "MAIN", from = $"{from}", to = $"{to}" } },
    });

    private Step Void(Crew crew, uint authority) =>
        new(true, new { type = "authority-void", authority, crew.Train, scac = "XRR", subdivisions = Own });

    private Step Authority(Crew crew, uint authority, int from, int to, Awaited awaited)
    {
        var segment = new
        {
            subdivision,
            track = "MAIN",
            from = $"{from}",
            to = $"{to}",
            fromBlock = 1001,
            fromOffsetFt = from * FeetPerMile,
            toBlock = 1001,
            toOffsetFt = to * FeetPerMile,
        };
        object message = new
        {
            type = "01051",
            crew.Loco,
            crew.Train,
            authority,
            child = 1,
            reason = 1,
            kind = "unidirectional",
            segments = new[] { segment },
        };
        return new(false, message, awaited);
    }

    private sealed record Crew(string Train, string Loco);
}
