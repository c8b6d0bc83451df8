using System.Text.Json.Nodes;

namespace Osc.Service.Tests;

/// <summary>A BOS that knows only Class D: it sends data, acknowledges all that it gets, and looks through that.</summary>
internal sealed class Bos(Peer peer) : IDisposable
{
    public Peer Peer => peer;

    public bool Acknowledges { get; set; } = true;

    /// <summary>What has come and has not yet been asked for.</summary>
    public List<DecodedMessage> Received { get; } = [];

    public async Task SendAsync(ReadOnlyMemory<byte> message)
    {
        uint commId = await peer.SendAsync(ClassDType.Data, message.ToArray());
        ClassDFrame answer = await AnswerAsync();
        Assert.Equal((ClassDType.Ack, commId), (answer.Header.Type, answer.AnsweredCommId));
    }

    public async Task ExpectNotTakenAsync(byte[] message)
    {
        await peer.SendAsync(ClassDType.Data, message);
        ClassDFrame answer = await AnswerAsync();
        Assert.Equal(ClassDType.Nak, answer.Header.Type);
        Assert.Equal(NakCode.NotPersisted, answer.NakCode);
    }

    /// <summary>Reads up to the next frame that is not data.</summary>
    public async Task<ClassDFrame> AnswerAsync()
    {
        ClassDFrame frame;
        do
        {
            frame = await ReadAsync();
        }
        while (frame.Header.Type == ClassDType.Data);
        return frame;
    }

    /// <summary>Reads all that the service has queued: two echoes with no data between them show that there is no more.</summary>
    public async Task SettleAsync()
    {
        for (int before = -1; before != Received.Count;)
        {
            before = Received.Count;
            for (int i = 0; i < 2; i++)
            {
                await peer.SendAsync(ClassDType.EchoRequest);
                Assert.Equal(ClassDType.EchoResponse, (await AnswerAsync()).Header.Type);
            }
        }
    }

    /// <summary>The oldest message of any of these types.</summary>
    public async Task<DecodedMessage> NextAsync(params ushort[] types)
    {
        DecodedMessage? found;
        while ((found = Received.Find(message => types.Contains(message.Header!.Type))) is null)
        {
            await ReadAsync();
        }

        Received.Remove(found);
        Assert.True(found.Emp.CrcIsValid);
        return found;
    }

    public async Task<JsonNode> NoticeAsync(ushort type) => JsonNode.Parse((await NextAsync(type)).Emp.Body.Span)!;

    /// <summary>The next answer to a 01051, as <c>signed 7-1</c> or <c>refused 7-1</c>.</summary>
    public async Task<string> OutcomeAsync()
    {
        DecodedMessage answer = await NextAsync(1051, BosNotices.RefusalType);
        JsonNode? report = answer.IsValid ? null : JsonNode.Parse(answer.Emp.Body.Span)!["report"];
        return answer.Message is MovementAuthority signed
            ? $"signed {signed.Terms.Id}"
            : $"refused {report!["authority"]}-{report["child"]}";
    }

    public void Dispose() => peer.Dispose();

    private async Task<ClassDFrame> ReadAsync()
    {
        ClassDFrame frame = Assert.NotNull(await peer.ReadAsync());
        if (frame.Header.Type == ClassDType.Data)
        {
            Received.Add(Profile.Reference.Decode(frame.Body));
            await (Acknowledges ? peer.AckAsync(frame) : Task.CompletedTask);
        }

        return frame;
    }
}
