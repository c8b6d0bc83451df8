namespace Osc.Service.Tests;

[Requirement("OSC-2")]
public sealed class ReceivingTests
{
    private static readonly byte[] Message = [0x02, 0x03, 0x00, 0x03, 0x02];

    [Fact]
    public void A_frame_has_the_bytes_of_the_standard() =>
        Assert.Equal(
            "020201020304010200000002AABB03", Convert.ToHexString(ClassDFrame.Encode(0x01020304, ClassDType.Data, [0xAA, 0xBB])));

    [Fact]
    public void The_count_of_frames_skips_zero_when_it_wraps() => Assert.Equal(1u, ClassDFrame.CommIdAfter(4_294_967_295));

    [Theory]
    [MemberData(nameof(LinkRig.Roles), MemberType = typeof(LinkRig))]
    [Requirement("DR-40")]
    public async Task Data_is_acknowledged_only_once_it_is_stored(string role)
    {
        await using var rig = new LinkRig(role);
        Peer peer = await rig.ConnectAsync();
        await peer.SendAsync(ClassDType.Data, Message);
        (byte[] message, Receipt receipt) = await rig.TakeAsync();
        await peer.ExpectQuietAsync();

        receipt.Stored();
        rig.Link.Flush();

        await peer.ExpectAckAsync(1);
        Assert.Equal(Message, message);
    }

    [Theory]
    [MemberData(nameof(LinkRig.Roles), MemberType = typeof(LinkRig))]
    public async Task A_frame_may_be_split_at_every_byte(string role)
    {
        await using var rig = new LinkRig(role);
        Peer peer = await rig.ConnectAsync();
        for (int split = 1; split < ClassDFrame.Overhead + Message.Length; split++)
        {
            // The answer to the echo shows that the first part was read on its own.
            byte[] echo = ClassDFrame.Encode(++peer.LastSent, ClassDType.EchoRequest, []);
            byte[] data = ClassDFrame.Encode(++peer.LastSent, ClassDType.Data, Message);
            await peer.WriteAsync((byte[])[.. echo, .. data[..split]]);
            await peer.ExpectAsync(ClassDType.EchoResponse);
            await peer.WriteAsync(data.AsMemory(split));

            Assert.Equal(Message, await rig.AnswerAsync());
            await peer.ExpectAckAsync(peer.LastSent);
        }
    }

    [Theory]
    [MemberData(nameof(LinkRig.Roles), MemberType = typeof(LinkRig))]
    public async Task Frames_of_every_kind_may_come_a_byte_at_a_time(string role)
    {
        await using var rig = new LinkRig(role, new LinkSettings { MaxMessageBytes = 8 });
        rig.Send(7, Message);
        Peer peer = await rig.ConnectAsync();
        await peer.ExpectAsync(ClassDType.Data);
        byte[] bytes =
        [
            .. ClassDFrame.Encode(1, ClassDType.Nak, ClassDFrame.NakBody(1, NakCode.NotPersisted)),
            .. ClassDFrame.Encode(2, ClassDType.Ack, ClassDFrame.AckBody(1)),
            .. ClassDFrame.Encode(3, ClassDType.Data, new byte[9]),
            .. ClassDFrame.Encode(4, ClassDType.Test, [1]),
            .. ClassDFrame.Encode(5, ClassDType.Data, Message),
        ];

        for (int i = 0; i < bytes.Length; i++)
        {
            await peer.WriteAsync(bytes.AsMemory(i, 1));
            await Task.Delay(1);
        }

        await peer.ExpectNakAsync(3, NakCode.Size);
        Assert.Equal(Message, await rig.AnswerAsync());
        await peer.ExpectAckAsync(5);
        Assert.Equal([7], rig.DeliveredIds);
    }

    [Theory]
    [MemberData(nameof(LinkRig.Roles), MemberType = typeof(LinkRig))]
    public async Task A_message_of_the_largest_size_arrives_whole(string role)
    {
        await using var rig = new LinkRig(role);
        byte[] large = [.. Enumerable.Range(0, rig.Link.Settings.MaxMessageBytes).Select(i => (byte)(i % 251))];
        Peer peer = await rig.ConnectAsync();

        await peer.SendAsync(ClassDType.Data, large);

        Assert.Equal(large, await rig.AnswerAsync());
    }

    [Theory]
    [MemberData(nameof(Closers))]
    public async Task A_frame_out_of_sequence_or_not_delimited_closes_the_link(string role, int index, byte value, string cause)
    {
        await using var rig = new LinkRig(role);
        Peer peer = await rig.ConnectAsync();
        byte[] frame = ClassDFrame.Encode(1, ClassDType.Data, Message);
        frame[index] = value;

        await peer.WriteAsync(frame);

        await peer.ExpectClosedAsync();
        Assert.Equal((1, 0), (rig.TimesLogged(cause), rig.Untaken));
        await (await rig.ConnectAsync()).ExpectQuietAsync();
    }

    public static IEnumerable<object[]> Closers() => InBothRoles(
        [0, 0x00, "does not start with STX"],
        [17, 0x00, "does not end with ETX"],
        [5, 0, "COMMID 0 came where 1 was due"],
        [5, 2, "COMMID 2 came where 1 was due"]);

    [Theory]
    [MemberData(nameof(LinkRig.Roles), MemberType = typeof(LinkRig))]
    public async Task A_number_that_was_acknowledged_may_not_come_again(string role)
    {
        await using var rig = new LinkRig(role);
        Peer peer = await rig.ConnectAsync();
        await peer.SendAsync(ClassDType.Data, Message);
        await rig.AnswerAsync();
        await peer.ExpectAckAsync(1);

        await peer.WriteAsync(ClassDFrame.Encode(1, ClassDType.Data, Message));

        await peer.ExpectClosedAsync();
        Assert.Equal(0, rig.Untaken);
    }

    [Theory]
    [MemberData(nameof(Refusals))]
    public async Task A_delimited_frame_that_is_wrong_gets_a_nak(string role, int index, byte value, NakCode code)
    {
        await using var rig = new LinkRig(role);
        Peer peer = await rig.ConnectAsync();
        byte[] frame = ClassDFrame.Encode(++peer.LastSent, ClassDType.Data, Message);
        frame[index] = value;

        await peer.WriteAsync(frame);

        await peer.ExpectNakAsync(1, code);
        await peer.ExpectQuietAsync();
        Assert.Equal((1, 0), (rig.TimesLogged($"sent NAK {(int)code}"), rig.Untaken));
    }

    public static IEnumerable<object[]> Refusals() => InBothRoles(
        [1, 1, NakCode.ProtocolVersion],
        [6, 9, NakCode.Type],
        [7, 3, NakCode.MessageVersion],
        [6, (byte)ClassDType.Ack, NakCode.Size],
        [6, (byte)ClassDType.KeepAlive, NakCode.Size]);

    [Theory]
    [MemberData(nameof(LinkRig.Roles), MemberType = typeof(LinkRig))]
    public async Task A_body_that_is_too_long_is_refused_before_it_comes_and_then_skipped(string role)
    {
        await using var rig = new LinkRig(role);
        Peer peer = await rig.ConnectAsync();
        byte[] frame = ClassDFrame.Encode(++peer.LastSent, ClassDType.Data, new byte[1 << 20]);

        await peer.WriteAsync(frame.AsMemory(..ClassDHeader.Length));
        await peer.ExpectNakAsync(1, NakCode.Size);
        await peer.WriteAsync(frame.AsMemory(ClassDHeader.Length..));

        await peer.ExpectQuietAsync();
    }

    [Theory]
    [MemberData(nameof(LinkRig.Roles), MemberType = typeof(LinkRig))]
    public async Task A_message_that_could_not_be_stored_may_be_sent_again_under_its_number(string role)
    {
        await using var rig = new LinkRig(role);
        Peer peer = await rig.ConnectAsync();
        await peer.SendAsync(ClassDType.Data, Message);
        await rig.AnswerAsync(stored: false);
        await peer.ExpectNakAsync(1, NakCode.NotPersisted);
        await peer.ExpectQuietAsync();

        await peer.WriteAsync(ClassDFrame.Encode(1, ClassDType.Data, Message));

        Assert.Equal(Message, await rig.AnswerAsync());
        await peer.ExpectAckAsync(1);
        await peer.ExpectQuietAsync();
    }

    [Theory]
    [MemberData(nameof(LinkRig.Roles), MemberType = typeof(LinkRig))]
    public async Task With_acks_off_data_gets_neither_ack_nor_nak_and_a_failure_to_store_closes(string role)
    {
        await using var rig = new LinkRig(role, new LinkSettings { DataAck = false, MaxMessageBytes = 8 });
        Peer peer = await rig.ConnectAsync();
        await peer.SendAsync(ClassDType.Data, new byte[9]);
        await peer.SendAsync(ClassDType.Data, Message);
        Assert.Equal(Message, await rig.AnswerAsync());
        await peer.ExpectQuietAsync();
        Assert.Equal(1, rig.TimesLogged("dropped frame 1"));

        await peer.SendAsync(ClassDType.Data, Message);
        await rig.AnswerAsync(stored: false);

        await peer.ExpectClosedAsync();
    }

    [Theory]
    [MemberData(nameof(LinkRig.Roles), MemberType = typeof(LinkRig))]
    public async Task Data_on_a_send_only_link_closes_it(string role)
    {
        await using var rig = new LinkRig(role, new LinkSettings { Direction = LinkDirection.SendOnly });
        Peer peer = await rig.ConnectAsync();

        await peer.SendAsync(ClassDType.Data, Message);

        await peer.ExpectClosedAsync();
        Assert.Equal((1, 0), (rig.TimesLogged("send-only"), rig.Untaken));
    }

    [Theory]
    [MemberData(nameof(LinkRig.Roles), MemberType = typeof(LinkRig))]
    public async Task Test_frames_and_stray_answers_are_logged_and_dropped(string role)
    {
        await using var rig = new LinkRig(role);
        Peer peer = await rig.ConnectAsync();
        foreach (ClassDType type in new[] { ClassDType.Test, ClassDType.TestEchoRequest, ClassDType.TestEchoResponse })
        {
            await peer.SendAsync(type, 1);
        }

        await peer.SendAsync(ClassDType.EchoResponse, 1);
        await peer.SendAsync(ClassDType.Ack, ClassDFrame.AckBody(99));

        await peer.ExpectQuietAsync();
        Assert.Equal(5, rig.TimesLogged("dropped frame"));
    }

    [Theory]
    [MemberData(nameof(LinkRig.Roles), MemberType = typeof(LinkRig))]
    public async Task While_a_message_waits_for_room_acks_are_still_read_and_nothing_is_lost(string role)
    {
        var room = new TaskCompletionSource();
        await using var rig = new LinkRig(role) { Room = room.Task };
        rig.Send(7, Message);
        Peer peer = await rig.ConnectAsync();
        await peer.SendAsync(ClassDType.Data, 1);
        await peer.AckAsync(await peer.ExpectAsync(ClassDType.Data));
        await Wait.Until(() => rig.DeliveredIds.Contains(7));
        await peer.SendAsync(ClassDType.Data, 2);
        await peer.SendAsync(ClassDType.Data, 3);
        Assert.Equal(0, rig.Untaken);

        room.SetResult();

        Assert.Equal([[1], [2], [3]], new[] { await rig.AnswerAsync(), await rig.AnswerAsync(), await rig.AnswerAsync() });
    }

    private static IEnumerable<object[]> InBothRoles(params object[][] cases) =>
        Enum.GetNames<LinkRole>().SelectMany(role => cases.Select(values => (object[])[role, .. values]));
}
