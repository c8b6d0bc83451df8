using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;

namespace Osc.Failover;

/// <summary>Stands between one node and its database on loopback, so that their connection can be cut.</summary>
public sealed class Relay : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly ConcurrentDictionary<Socket, bool> _open = new();
    private volatile bool _dropsRequests;
    private volatile bool _dropsAnswers;
    private volatile int _target;

    public Relay(int target)
    {
        _target = target;
        _listener.Start();
        Port = ((IPEndPoint)_listener.LocalEndpoint).Port;
        InBackground(Accept);
    }

    public int Port { get; }

    /// <summary>The port that new connections go to.</summary>
    public int Target
    {
        get => _target;
        set => _target = value;
    }

    /// <summary>As a pulled cable: nothing passes, and neither end is told.</summary>
    public void Cut() => _dropsRequests = _dropsAnswers = true;

    /// <summary>Statements still arrive and commit, and the node never learns of it.</summary>
    public void DropAnswers() => _dropsAnswers = true;

    /// <summary>Ends every connection, and lets new ones through.</summary>
    public void Mend()
    {
        foreach (Socket socket in _open.Keys)
        {
            Close(socket);
        }

        _dropsRequests = _dropsAnswers = false;
    }

    public void Dispose()
    {
        _listener.Dispose();
        Mend();
    }

    // Threads of its own, since tests block those of the pool.
    private static void InBackground(Action work) => new Thread(() => Quietly(work)) { IsBackground = true }.Start();

    private static void Quietly(Action work)
    {
        try
        {
            work();
        }
        catch (Exception e) when (e is SocketException or ObjectDisposedException or InvalidOperationException)
        {
            // Connections are meant to break here.
        }
    }

    private void Accept()
    {
        while (true)
        {
            Socket node = _listener.AcceptSocket();
            var database = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
            node.NoDelay = _open[node] = _open[database] = true;
            Quietly(() => database.Connect(IPAddress.Loopback, _target));
            InBackground(() => Pass(node, database, () => _dropsRequests));
            InBackground(() => Pass(database, node, () => _dropsAnswers));
        }
    }

    private void Pass(Socket from, Socket to, Func<bool> drops)
    {
        Quietly(() =>
        {
            byte[] buffer = new byte[1 << 16];
            for (int count; (count = from.Receive(buffer)) > 0;)
            {
                _ = drops() ? 0 : to.Send(buffer.AsSpan(0, count));
            }
        });
        Close(from);
        if (!drops())
        {
            Close(to);
        }
    }

    private void Close(Socket socket)
    {
        _open.TryRemove(socket, out _);
        socket.Dispose();
    }
}
