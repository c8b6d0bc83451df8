using System.Diagnostics;
using System.Net;
using System.Security.Cryptography;
using System.Text.Json.Nodes;
using Osc.Messages;
using Osc.Simulator.Kernel;

namespace Osc.Simulator;

/// <summary>A running service. Each message is answered before the next is sent, which keeps HTTP and Class D in order.</summary>
internal sealed class LivePort(Redial<DnsEndPoint> bos, OfficePoster poster) : IPort, IDisposable
{
    private const ushort RefusalType = 65_002;
    private const int MostUnconfirmed = 1_000;

    private static readonly TimeSpan ReplyWait = TimeSpan.FromSeconds(15);
    private static readonly TimeSpan KeepAlive = TimeSpan.FromSeconds(20);

    /// <summary>Digests of the last messages that deserve no reply. A refusal of one comes after its ACK.</summary>
    private readonly List<string> _unconfirmed = [];
    private ClassDClient? _link;
    private long _lastUsed = Stopwatch.GetTimestamp();
    private (string Digest, uint Number) _awaited;
    private Answer? _reply;

    /// <summary>Refusals of right messages, which came too late to be their answer.</summary>
    public List<Answer> LateRefusals { get; } = [];

    public long Connections { get; private set; }

    public DateTimeOffset Clock(TimeSpan simulated) => DateTimeOffset.UtcNow;

    public Answer? Submit(Traffic traffic, DateTimeOffset at)
    {
        if (traffic.Input is not null)
        {
            return poster.Post(traffic.Input);
        }

        byte[] bytes = Wire.Encode(traffic);
        (_awaited, _reply) = ((Convert.ToHexString(SHA256.HashData(bytes)), traffic.Stamp!.Value.Number), null);
        _lastUsed = Stopwatch.GetTimestamp();

        // A link may repeat a message, and the copy may rightly be refused.
        _unconfirmed.Remove(_awaited.Digest);
        bool deservesRefusal = traffic.Expect.Verdict == Answer.Rejected;
        int sendings = 0;
        bool acknowledged = false;
        WithLink(link =>
        {
            if (!acknowledged)
            {
                sendings++;
                link.Send(ClassDType.Data, bytes);
                acknowledged = true;
            }

            // The service keeps a reply until it is acknowledged, so one that a broken link lost comes on the next.
            while (_reply is null && (deservesRefusal || traffic.Expect.SentTo == "bos") && link.Listen(ReplyWait))
            {
            }
        });

        (string digest, _awaited) = (_awaited.Digest, default);
        if (sendings > 1 && !deservesRefusal && _reply?.Verdict != Answer.Approved)
        {
            // The first copy may have been taken just before the link broke, and the second rightly refused.
            return null;
        }

        return _reply ?? Unanswered(traffic, digest);
    }

    /// <summary>Keeps the link alive, and takes what comes on it, while time passes.</summary>
    public void Idle(TimeSpan wait) => WithLink(link =>
    {
        if (Stopwatch.GetElapsedTime(_lastUsed) > KeepAlive)
        {
            link.Send(ClassDType.KeepAlive, []);
            _lastUsed = Stopwatch.GetTimestamp();
        }

        while (link.Listen(wait))
        {
        }
    });

    public void Dispose()
    {
        _link?.Dispose();
        poster.Dispose();
    }

    /// <summary>On the link, silence is all that shows of a message that was recorded or sent to CAD.</summary>
    private Answer? Unanswered(Traffic traffic, string digest)
    {
        if (traffic.Expect.Verdict == Answer.Rejected || traffic.Expect.SentTo == "bos")
        {
            return new Answer(Answer.Accepted) { Detail = $"(no reply in {ReplyWait.TotalSeconds} s)" };
        }

        if (traffic.Expect.Verdict is not null)
        {
            _unconfirmed.Add(digest);
            _unconfirmed.RemoveRange(0, Math.Max(0, _unconfirmed.Count - MostUnconfirmed));
        }

        return null;
    }

    private void WithLink(Action<ClassDClient> use) => bos.Until(address =>
    {
        try
        {
            if (_link is null)
            {
                _link = new ClassDClient(address, Take);
                Connections++;
            }

            use(_link);
            return true;
        }
        catch (IOException)
        {
            _link?.Dispose();
            _link = null;
            throw;
        }
    });

    private void Take(byte[] bytes)
    {
        var message = EmpMessage.Read(bytes);
        if (message is { Fault: null, Header.Type: RefusalType })
        {
            JsonNode refusal = JsonNode.Parse(message.Body.Span)!;
            JsonNode report = refusal["report"]!;
            Answer answer = OfficePoster.WithReasons(new Answer(Answer.Rejected) { Events = [(string)report["event"]!] }, report);
            string digest = (string)refusal["sha256"]!;
            if (digest == _awaited.Digest)
            {
                _reply ??= answer;
            }
            else if (_unconfirmed.Contains(digest))
            {
                LateRefusals.Add(answer);
            }
        }
        else if (message.Header?.Number == _awaited.Number && Wire.Decode(bytes) is not null)
        {
            _reply = new Answer(Answer.Approved) { SentTo = "bos", Released = bytes };
        }
    }
}
