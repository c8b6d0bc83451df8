using System.Net;
using System.Net.Sockets;

namespace Osc.Service.Tests;

[Requirement("OSC-102")]
public sealed class SocketThreadTests
{
    [SkippableTheory]
    [MemberData(nameof(LinkRig.Roles), MemberType = typeof(LinkRig))]
    public async Task A_message_that_a_link_has_waited_for_is_read_on_the_socket_thread(string role)
    {
        Skip.If(OperatingSystem.IsWindows(), "Windows has no socket thread.");
        const string Name = ".NET Sockets";

        // The link starts as in the service, with no context of the test runner's to return to.
        await using LinkRig rig = await Task.Run(() => new LinkRig(role));
        Peer peer = await Task.Run(rig.ConnectAsync);

        // One that is there before the link looks is read on whichever thread does so.
        for (int sent = 0; sent < 100 && !rig.ReadBy.Contains(Name); sent++)
        {
            await peer.SendAsync(ClassDType.Data, 0xB1);
            await rig.AnswerAsync();
            await peer.ExpectAsync(ClassDType.Ack);
            await peer.ExpectQuietAsync();
        }

        Assert.Contains(Name, rig.ReadBy);
    }

    [Fact]
    public async Task What_follows_the_end_of_a_connection_is_back_on_the_thread_pool()
    {
        await using var rig = new LinkRig("Server");
        using TcpListener server = LinkRig.Listen();
        using var client = new TcpClient();
        await client.ConnectAsync((IPEndPoint)server.LocalEndpoint);
        using Socket socket = await server.AcceptSocketAsync();
        SocketThread.Adopt(socket);
        Task serving = await Task.Factory.StartNew(
            () => rig.Link.ServeAsync(new NetworkStream(socket), "a peer", default), default, default, TaskScheduler.Default);
        Task<bool> onThePool = serving.ContinueWith(
            _ => Thread.CurrentThread.IsThreadPoolThread, default, TaskContinuationOptions.ExecuteSynchronously,
            TaskScheduler.Default);

        client.Close();

        Assert.True(await onThePool.InTime());
    }

    [Fact]
    public async Task A_peer_that_never_pauses_does_not_keep_the_thread_that_began_to_read()
    {
        const int Frames = 10_000;
        byte[] frame = ClassDFrame.Encode(1, ClassDType.KeepAlive, []);
        var reader = new FrameReader(new MemoryStream([.. Enumerable.Repeat(frame, Frames).SelectMany(bytes => bytes)]), 100);

        async Task<List<bool>> ReadAllAsync()
        {
            var onThePool = new List<bool>();
            while (await reader.FillAsync(default))
            {
                while (reader.Next(out _) == ClassDScan.Frame)
                {
                    onThePool.Add(Thread.CurrentThread.IsThreadPoolThread);
                }
            }

            return onThePool;
        }

        List<bool> read = await Task.Factory
            .StartNew(ReadAllAsync, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default).Unwrap();

        Assert.Equal((Frames, false, true), (read.Count, read[0], read[^1]));
    }
}
