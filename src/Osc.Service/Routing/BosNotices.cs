using System.Security.Cryptography;
using System.Text.Json;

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
            .. checker.Capture().Trains
                .Where(train => train is { Terminated: false, Onboard.SubscribedToAll: true })
                .Select(train => Subscription(new SubscriptionChange(train.Id, train.Onboard!.Locomotive, []), now)),
        ];
    }

    public byte[] Subscription(SubscriptionChange change, DateTimeOffset now) => Encode(SubscriptionType, Documents.Notice(change), now);

    /// <summary>The digest names even a message that could not be read.</summary>
    public byte[] Refusal(EmpInput refused, Decision decision, DateTimeOffset now)
    {
        void Write(Utf8JsonWriter json)
        {
            json.WriteString("type", "refusal");
            json.WriteString("sha256", Convert.ToHexString(SHA256.HashData(refused.Bytes.Span)));
            json.WritePropertyName("report");

            // The events of timers come first, and the refusal's own is the last.
            DecisionJson.Write(json, decision.Events[^1]);
        }

        return Encode(RefusalType, Documents.Object(Write), now);
    }

    public byte[] Event(byte[] document, DateTimeOffset now) => Encode(EventType, document, now);

    private byte[] Encode(ushort type, byte[] body, DateTimeOffset now) =>
        EmpMessage.Encode(new EmpHeader(type, 1, ++_lastNumber, (uint)now.ToUnixTimeSeconds(), source, destination), body);
}
