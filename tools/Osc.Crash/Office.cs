using System.Net;
using System.Net.Sockets;
using System.Text.Json.Nodes;

namespace Osc.Crash;

/// <summary>
/// CAD and the BOS for one subdivision. Like real ones, they send again what was not acknowledged, and never what was: the
/// answer to that is the checker's to deliver.
/// </summary>
internal sealed class Office
{
    private const ushort RefusalType = 65_002;

    private readonly IEnumerator<Step> _steps;
    private readonly Witness _witness;
    private readonly string _name;
    private uint _number;
    private byte[] _bytes = [];
    private bool _acknowledged;
    private bool _answered;
    private uint _lastCommId;

    public Office(string name, Script script, Witness witness)
    {
        (_name, _steps, _witness) = (name, script.Steps().GetEnumerator(), witness);
        Advance();
    }

    public string Name => _name;

    /// <summary>Works until <paramref name="enough"/>, asked between messages, or until the service dies under it.</summary>
    public async Task RunAsync(HttpClient http, IPEndPoint link, Func<bool> enough, CancellationToken deadline)
    {
        using var client = new TcpClient { NoDelay = true };
        await client.ConnectAsync(link, deadline);
        _lastCommId = 0;
        do
        {
            await (_steps.Current.IsFromCad ? PostAsync(http, deadline) : ExchangeAsync(client.GetStream(), deadline));
            Advance();
        }
        while (!enough());
    }

    private static async Task<ClassDFrame> ReadAsync(Stream stream, CancellationToken deadline)
    {
        byte[] bytes = new byte[ClassDHeader.Length];
        await stream.ReadExactlyAsync(bytes, deadline);
        Array.Resize(ref bytes, ClassDFrame.Overhead + (int)ClassDHeader.Read(bytes).BodyLength);
        await stream.ReadExactlyAsync(bytes.AsMemory(ClassDHeader.Length), deadline);
        return ClassDFrame.Read(bytes, out ClassDFrame frame) == ClassDScan.Frame
            ? frame
            : throw new InvalidOperationException("a frame is broken");
    }

    private void Advance()
    {
        _steps.MoveNext();
        _bytes = _steps.Current.Encode(++_number);
        (_acknowledged, _answered) = (false, _steps.Current.Awaited == Awaited.Nothing);
    }

    private async Task PostAsync(HttpClient http, CancellationToken deadline)
    {
        using var content = new ByteArrayContent(_bytes) { Headers = { ContentType = new("application/json") } };
        using var request = new HttpRequestMessage(HttpMethod.Post, "/v1/cad") { Content = content };
        request.Headers.Add("Idempotency-Key", $"{_name}-{_number}");
        using HttpResponseMessage response = await http.SendAsync(request, deadline);
        string answer = await response.EnsureSuccessStatusCode().Content.ReadAsStringAsync(deadline);
        _witness.Acknowledged(OfficeJson.ReadCad(_bytes));
        if (JsonNode.Parse(answer)!["verdict"]!.ToString() != "accepted")
        {
            _witness.Faults.Enqueue($"{_name}: post {_number} was not accepted: {answer}");
        }
    }

    private async Task ExchangeAsync(Stream stream, CancellationToken deadline)
    {
        uint sent = _acknowledged ? 0 : await SendAsync(stream, ClassDType.Data, _bytes, deadline);
        while (!(_acknowledged && _answered))
        {
            ClassDFrame frame = await ReadAsync(stream, deadline);
            if (frame.Header.Type == ClassDType.Data)
            {
                Take(Profile.Reference.Decode(frame.Body));
                await SendAsync(stream, ClassDType.Ack, ClassDFrame.AckBody(frame.Header.CommId), deadline);
            }
            else if (frame.Header.Type == ClassDType.Ack && frame.AnsweredCommId == sent)
            {
                _acknowledged = true;
                _witness.Acknowledged(new EmpInput(_bytes));
                if (_steps.Current.Frees is { } authority)
                {
                    _witness.Freed(authority);
                }
            }
            else
            {
                throw new InvalidOperationException($"{_name}: message {_number} got a frame of type {frame.Header.Type}");
            }
        }
    }

    private void Take(DecodedMessage message)
    {
        Awaited? got = null;
        if (message.Message is OfficeMessage)
        {
            _witness.Signed(message);
            got = message.Header!.Number == _number ? Awaited.Signature : null;
        }
        else if (message.Header!.Type == RefusalType)
        {
            got = (uint?)JsonNode.Parse(message.Emp.Body.Span)!["report"]!["messageNumber"] == _number ? Awaited.Refusal : null;
        }

        _answered |= got is not null;
        if (got is not null && got != _steps.Current.Awaited)
        {
            _witness.Faults.Enqueue(
                $"{_name}: message {_number} got a {got}, not {_steps.Current.Awaited}: {_steps.Current.Message}");
        }
    }

    private async Task<uint> SendAsync(Stream stream, ClassDType type, byte[] body, CancellationToken deadline)
    {
        await stream.WriteAsync(ClassDFrame.Encode(++_lastCommId, type, body), deadline);
        return _lastCommId;
    }
}
