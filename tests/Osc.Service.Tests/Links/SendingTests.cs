namespace Osc.Service.Tests;

[Requirement("OSC-2")]
public sealed class SendingTests
{
    private static readonly TimeSpan Moment = TimeSpan.FromMilliseconds(1);

    [Theory]
    [MemberData(nameof(LinkRig.Roles), MemberType = typeof(LinkRig))]
    public async Task One_data_frame_is_unacknowledged_at_a_time_and_every_frame_is_numbered(string role)
    {
        await using var rig = new LinkRig(role);
        rig.Send(1, 0xA1);
        rig.Send(2, 0xA2);
        Peer peer = await rig.ConnectAsync();

        ClassDFrame first = await peer.ExpectAsync(ClassDType.Data);
        await peer.ExpectQuietAsync();
        Assert.Empty(rig.DeliveredIds);
        await peer.AckAsync(first);
        ClassDFrame second = await peer.ExpectAsync(ClassDType.Data);

        Assert.Equal((1u, 0xA1, 3u, 0xA2), (first.Header.CommId, first.Body.Span[0], second.Header.CommId, second.Body.Span[0]));
        Assert.Equal([1], rig.DeliveredIds);
    }

    [Theory]
    [MemberData(nameof(LinkRig.Roles), MemberType = typeof(LinkRig))]
    public async Task No_ack_in_time_closes_the_link(string role)
    {
        await using var rig = new LinkRig(role);
        rig.Send(1, 0xA1);
        Peer peer = await rig.ConnectAsync();
        await peer.ExpectAsync(ClassDType.Data);
        rig.Pass(TimeSpan.FromSeconds(30) - Moment);
        await peer.ExpectQuietAsync();

        rig.Pass(Moment);

        await peer.ExpectClosedAsync();
        Assert.Equal(1, rig.TimesLogged("no ACK came for data frame 1"));
    }

    [Theory]
    [MemberData(nameof(LinkRig.Roles), MemberType = typeof(LinkRig))]
    public async Task After_nak_5_the_same_frame_is_sent_again_up_to_the_limit(string role)
    {
        await using var rig = new LinkRig(role, new LinkSettings { DataNakRetryLimit = 2 });
        rig.Send(1, 0xA1);
        Peer peer = await rig.ConnectAsync();
        ClassDFrame sent = await peer.ExpectAsync(ClassDType.Data);
        for (int resend = 0; resend < 2; resend++)
        {
            await peer.NakAsync(sent, NakCode.NotPersisted);
            await peer.ExpectQuietAsync();
            rig.Pass(TimeSpan.FromSeconds(5) - Moment);
            await peer.ExpectQuietAsync();
            rig.Pass(Moment);
            sent = await peer.ExpectAsync(ClassDType.Data);
            Assert.Equal((1u, 0xA1), (sent.Header.CommId, sent.Body.Span[0]));
        }

        await peer.NakAsync(sent, NakCode.NotPersisted);

        await peer.ExpectClosedAsync();
        Assert.Empty(rig.DeliveredIds);
    }

    [Theory]
    [MemberData(nameof(LinkRig.Roles), MemberType = typeof(LinkRig))]
    public async Task Any_other_nak_closes_the_link_and_the_message_is_kept(string role)
    {
        await using var rig = new LinkRig(role);
        rig.Send(1, 0xA1);
        foreach (NakCode code in new[] { NakCode.ProtocolVersion, NakCode.Type, NakCode.MessageVersion, NakCode.Size, (NakCode)9 })
        {
            Peer peer = await rig.ConnectAsync();

            await peer.NakAsync(await peer.ExpectAsync(ClassDType.Data), code);

            await peer.ExpectClosedAsync();
        }

        Assert.Empty(rig.DeliveredIds);
    }

    [Theory]
    [MemberData(nameof(LinkRig.Roles), MemberType = typeof(LinkRig))]
    public async Task After_a_reconnection_what_is_owed_and_still_current_goes_first_from_number_one(string role)
    {
        await using var rig = new LinkRig(role);
        rig.Greetings.Add([0x60]);
        rig.Send(1, 0xA1);
        rig.Send(2, 0xA2);
        rig.Send(3, 0xA3);
        Peer lost = await rig.ConnectAsync();
        await lost.ExpectAsync(ClassDType.Data);
        rig.Superseded.Add(2);
        lost.Dispose();

        Peer peer = await rig.ConnectAsync();
        var seen = new List<(uint, byte)>();
        for (int i = 0; i < 3; i++)
        {
            ClassDFrame frame = await peer.ExpectAsync(ClassDType.Data);
            seen.Add((frame.Header.CommId, frame.Body.Span[0]));
            await peer.AckAsync(frame);
        }

        await peer.ExpectQuietAsync();
        Assert.Equal([(1, 0xA1), (2, 0xA3), (3, 0x60)], seen);
        Assert.Equal([1, 3], rig.DeliveredIds);
    }

    [Theory]
    [MemberData(nameof(LinkRig.Roles), MemberType = typeof(LinkRig))]
    public async Task With_acks_off_a_slow_reader_gets_everything_in_order(string role)
    {
        const int Count = 400;
        await using var rig = new LinkRig(role, new LinkSettings { DataAck = false, MaxUndelivered = 10 });
        Peer peer = await rig.ConnectAsync();
        await peer.ExpectQuietAsync();
        for (int i = 0; i < Count; i++)
        {
            rig.Send(i, [(byte)i, .. new byte[60_000]]);
        }

        Task room = rig.Link.WaitForRoomAsync(CancellationToken.None);
        Assert.False(room.IsCompleted);
        for (int i = 0; i < Count; i++)
        {
            Assert.Equal((byte)i, (await peer.ExpectAsync(ClassDType.Data)).Body.Span[0]);
        }

        await room.InTime();
        await Wait.Until(() => rig.DeliveredIds.Count == Count);
    }

    [Theory]
    [MemberData(nameof(LinkRig.Roles), MemberType = typeof(LinkRig))]
    public async Task A_peer_that_stops_reading_is_closed_and_the_rest_is_kept(string role)
    {
        await using var rig = new LinkRig(role, new LinkSettings { DataAck = false, ReconnectionLimit = 0 });
        Peer peer = await rig.ConnectAsync();
        await peer.ExpectQuietAsync();
        for (int i = 0; i < 400; i++)
        {
            rig.Send(i, new byte[60_000]);
        }

        await Wait.Until(() =>
        {
            rig.Pass(TimeSpan.FromSeconds(30));
            return rig.TimesLogged("stopped reading") > 0;
        });

        Assert.InRange(rig.Link.State.Undelivered, 1, 400);
        Assert.Equal(400, rig.DeliveredIds.Count + rig.Link.State.Undelivered);
    }

    [Theory]
    [MemberData(nameof(LinkRig.Roles), MemberType = typeof(LinkRig))]
    public async Task An_echo_counts_only_if_its_body_comes_back_in_time(string role)
    {
        await using var rig = new LinkRig(role);
        Peer peer = await rig.ConnectAsync();
        await peer.ExpectQuietAsync();
        Task<bool> answered = rig.Link.EchoAsync([1, 2]);
        await peer.SendAsync(ClassDType.EchoResponse, (await peer.ExpectAsync(ClassDType.EchoRequest)).Body.ToArray());
        Assert.True(await answered.InTime());

        Task<bool> garbled = rig.Link.EchoAsync([1, 2]);
        await peer.ExpectAsync(ClassDType.EchoRequest);
        await peer.SendAsync(ClassDType.EchoResponse, 2, 1);
        await peer.ExpectQuietAsync();
        rig.Pass(TimeSpan.FromSeconds(30));

        Assert.False(await garbled.InTime());
    }
}
