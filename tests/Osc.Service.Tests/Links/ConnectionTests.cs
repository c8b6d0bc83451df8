using System.Net;
using System.Net.Sockets;

namespace Osc.Service.Tests;

[Requirement("OSC-2")]
public sealed class ConnectionTests
{
    private static readonly TimeSpan Second = TimeSpan.FromSeconds(1);

    [Fact]
    public async Task A_client_sends_a_keep_alive_after_an_interval_with_no_traffic_and_data_waits_for_its_ack()
    {
        await using var rig = new LinkRig("Client");
        Peer peer = await rig.ConnectAsync();
        await peer.ExpectQuietAsync();
        for (int i = 0; i < 2; i++)
        {
            rig.Pass(59 * Second);
            await peer.ExpectQuietAsync();
        }

        rig.Pass(60 * Second);
        ClassDFrame keepAlive = await peer.ExpectAsync(ClassDType.KeepAlive);
        rig.Send(1, 0xA1);
        await peer.ExpectQuietAsync();
        await peer.AckAsync(keepAlive);

        await peer.ExpectAsync(ClassDType.Data);
    }

    [Theory]
    [InlineData(true, "no ACK came for keep-alive")]
    [InlineData(false, "refused a keep-alive")]
    public async Task A_missed_or_refused_keep_alive_closes_the_link(bool missed, string cause)
    {
        await using var rig = new LinkRig("Client");
        Peer peer = await rig.ConnectAsync();
        await peer.ExpectQuietAsync();
        rig.Pass(60 * Second);
        ClassDFrame keepAlive = await peer.ExpectAsync(ClassDType.KeepAlive);

        if (missed)
        {
            rig.Pass(30 * Second);
        }
        else
        {
            await peer.NakAsync(keepAlive, NakCode.NotPersisted);
        }

        await peer.ExpectClosedAsync();
        Assert.Equal(1, rig.TimesLogged(cause));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_server_acknowledges_keep_alives_sends_none_and_closes_when_they_stop(bool dataAck)
    {
        await using var rig = new LinkRig("Server", new LinkSettings { DataAck = dataAck });
        Peer peer = await rig.ConnectAsync();
        await peer.ExpectAckAsync(await peer.SendAsync(ClassDType.KeepAlive));
        rig.Pass(89 * Second);
        await peer.ExpectAckAsync(await peer.SendAsync(ClassDType.KeepAlive));

        rig.Pass(90 * Second);

        await peer.ExpectClosedAsync();
        Assert.Equal(1, rig.TimesLogged("no keep-alive came"));
    }

    [Fact]
    public async Task A_client_drops_a_keep_alive_from_the_server()
    {
        await using var rig = new LinkRig("Client");
        Peer peer = await rig.ConnectAsync();

        await peer.SendAsync(ClassDType.KeepAlive);

        await peer.ExpectQuietAsync();
        Assert.Equal(1, rig.TimesLogged("only a client sends keep-alives"));
    }

    [Theory]
    [MemberData(nameof(LinkRig.Roles), MemberType = typeof(LinkRig))]
    public async Task An_interval_of_zero_turns_keep_alives_off(string role)
    {
        await using var rig = new LinkRig(role, new LinkSettings { KeepAliveInterval = TimeSpan.Zero });
        Peer peer = await rig.ConnectAsync();
        await peer.ExpectQuietAsync();

        rig.Pass(TimeSpan.FromDays(1));

        await peer.ExpectQuietAsync();
    }

    [Theory]
    [InlineData(0, true)]
    [InlineData(60, false)]
    public async Task Nagle_is_off_and_tcp_keep_alive_stands_in_for_that_of_class_d(int seconds, bool tcpKeepAlive)
    {
        using TcpListener server = LinkRig.Listen();
        using var socket = new Socket(SocketType.Stream, ProtocolType.Tcp);
        await socket.ConnectAsync(server.LocalEndpoint);

        await using NetworkStream stream = LinkSocket.Open(socket, new LinkSettings { KeepAliveInterval = seconds * Second });

        Assert.True(socket.NoDelay);
        Assert.Equal(tcpKeepAlive, socket.GetSocketOption(SocketOptionLevel.Socket, SocketOptionName.KeepAlive) is not 0);
    }

    [Fact]
    public async Task A_server_has_one_connection_at_a_time()
    {
        await using var rig = new LinkRig("Server");
        Peer first = await rig.ConnectAsync();
        await first.ExpectQuietAsync();

        await (await rig.ConnectAsync()).ExpectClosedAsync();

        await first.ExpectQuietAsync();
        Assert.Equal(1, rig.TimesLogged("already has a connection"));
    }

    [Fact]
    public async Task A_server_lets_in_only_the_allowed_addresses()
    {
        await using var closed = new LinkRig("Server", new LinkSettings { AllowedClients = [IPNetwork.Parse("127.0.0.2/32")] });
        await using var open = new LinkRig("Server", new LinkSettings { AllowedClients = [IPNetwork.Parse("127.0.0.0/30")] });

        await (await closed.ConnectAsync()).ExpectClosedAsync();
        await (await open.ConnectAsync()).ExpectQuietAsync();

        Assert.Equal(1, closed.TimesLogged("allowedClients"));
    }

    [Fact]
    public async Task A_client_goes_round_its_addresses_with_the_delay_between()
    {
        using Socket down = Unlistening();
        using TcpListener a = LinkRig.Listen(), b = LinkRig.Listen();
        var settings = new LinkSettings { Addresses = [.. new[] { down, a.Server, b.Server }.Select(LinkRig.AddressOf)] };
        await using var rig = new LinkRig("Client", settings with { ConnectionAttemptTimeout = TimeSpan.Zero });
        await rig.LoggedAsync("could not connect");
        rig.Pass(59 * Second);
        await Task.Delay(50);
        Assert.False(a.Pending());

        foreach (TcpListener next in new[] { a, b, a })
        {
            await Wait.Until(() =>
            {
                rig.Pass(10 * Second);
                return next.Pending();
            });
            (await next.AcceptSocketAsync()).Dispose();
        }

        Assert.Equal(2, rig.TimesLogged($"could not connect to 127.0.0.1:{LinkRig.AddressOf(down).Port}"));
    }

    [Fact]
    public async Task A_client_gives_up_at_its_retry_limit()
    {
        using Socket down = Unlistening();
        var settings =
            new LinkSettings { Addresses = [LinkRig.AddressOf(down)], ConnectionDelay = TimeSpan.Zero, ConnectionRetryLimit = 3 };
        await using var rig = new LinkRig("Client", settings);

        await rig.Running!.InTime();

        Assert.Equal((4, 1), (rig.TimesLogged("could not connect"), rig.TimesLogged("reached its connection retry limit")));
    }

    [Fact]
    public async Task A_client_gives_up_at_its_reconnection_limit()
    {
        await using var rig = new LinkRig("Client", new LinkSettings { ReconnectionLimit = 2 });
        for (int i = 0; i < 3; i++)
        {
            using Peer peer = await rig.ConnectAsync();
            await peer.ExpectQuietAsync();
        }

        await rig.Running!.InTime();

        Assert.Equal((3, 1), (rig.TimesLogged("is connected"), rig.TimesLogged("reached its reconnection limit")));
    }

    /// <summary>A port of the test's own that refuses connections.</summary>
    private static Socket Unlistening()
    {
        var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        socket.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        return socket;
    }
}
