using System.Security.Cryptography;

namespace Osc.Service;

/// <summary>
/// The EMP messages that the checker itself sends to the BOS. No public standard has them, so they are of our own design:
/// a type far from the industry's, and a JSON object as the body. For the decision thread only.
/// </summary>
internal sealed class BosNotices(EmpAddress source, EmpAddress destination)
{
    public const ushort SubscriptionType = 65_001;

    public const ushort RefusalType = 65_002;

    public const ushort EventType = 65_003;

    private const int MaxEnvelopeBytes = 256;

    private uint _lastNumber;

    /// <summary>The whole subscription: the list for every locomotive, and then the exceptions to it.</summary>
    [Requirement("OSC-3")]
    public List<byte[]> Subscriptions(SafetyChecker checker, DateTimeOffset now)
    {
        byte[] forAll = Documents.Object(json =>
        {
            json.WriteString("type", "subscription");
            json.WriteString("to", Recipient.Bos.Name());
            json.WriteBoolean("all", false);
            json.WriteStartArray("messages");
            foreach (int type in checker.Settings.Subscription)
            {
                json.WriteStringValue($"{type:00000}");
            }

            json.WriteEndArray();
        });
        return
        [
            Encode(SubscriptionType, forAll, now),
            .. checker.SubscribedToAll()
                .Select(train => Subscription(new SubscriptionChange(train.Id, train.Onboard!.Locomotive, []), now)),
        ];
    }

    public byte[] Subscription(SubscriptionChange change, DateTimeOffset now) =>
        Encode(SubscriptionType, Documents.Notice(change), now);

    /// <summary>The digest names even a message that could not be read.</summary>
    public byte[] Refusal(EmpInput refused, Decision decision, int maxBytes, DateTimeOffset now)
    {
        byte[] Body(EventReport report) => Documents.Object(json =>
        {
            json.WriteString("type", "refusal");
            json.WriteString("sha256", Convert.ToHexString(SHA256.HashData(refused.Bytes.Span)));
            json.WritePropertyName("report");
            DecisionJson.Write(json, report);
        });

        // The events of timers come first, and the refusal's own is the last.
        EventReport own = decision.Events[^1];
        byte[] whole = Body(own);
        return Encode(RefusalType, Fits(whole, maxBytes) ? whole : Body(Brief(own)), now);
    }

    public byte[] Event(EventReport report, byte[] document, int maxBytes, DateTimeOffset now) =>
        Encode(EventType, Fits(document, maxBytes) ? document : Documents.Event(Brief(report), null), now);

    /// <summary>
    /// A frame that the BOS refuses for its size would come first on every connection, and block all behind it.
    /// </summary>
    private static bool Fits(byte[] body, int maxBytes) => body.Length + MaxEnvelopeBytes <= maxBytes;

    private static EventReport Brief(EventReport report) => report with
    {
        Reasons = [.. report.Reasons.Take(1)
            .Select(first => first with { Detail = "the whole report is too long for this link", Track = [] })],
    };

    private byte[] Encode(ushort type, byte[] body, DateTimeOffset now) =>
        EmpMessage.Encode(new EmpHeader(type, 1, ++_lastNumber, (uint)now.ToUnixTimeSeconds(), source, destination), body);
}
