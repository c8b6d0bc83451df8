namespace Osc.Service;

/// <summary>How a link stands, for the console and the metrics.</summary>
/// <param name="Peer">Null while it is not connected.</param>
/// <param name="Since">When it last connected or closed.</param>
internal sealed record LinkState(string Name, LinkRole Role, string? Peer, DateTimeOffset Since, int Undelivered);

/// <summary>One Class D link: at most one connection at a time, and an outbox that lasts from each to the next.</summary>
[Requirement("OSC-2")]
internal sealed class Link(LinkSettings settings, ILinkOwner owner, TimeProvider clock, ILogger log) : IDestination
{
    private LinkSession? _session;
    private DateTimeOffset _since = clock.GetUtcNow();

    public LinkSettings Settings => settings;

    public string Name => settings.Name;

    public string Channel { get; } = $"link:{settings.Name}";

    public int Undelivered => State.Undelivered;

    public bool IsFull => Undelivered >= settings.MaxUndelivered;

    public ILinkOwner Owner => owner;

    public TimeProvider Clock => clock;

    public ILogger Log => log;

    /// <summary>Guards the outbox and all the state of the connection.</summary>
    public Lock Gate { get; } = new();

    public Outbox Outbox { get; } = new(settings.MaxUndelivered, owner.Delivered);

    public LinkState State
    {
        get
        {
            lock (Gate)
            {
                return new LinkState(Name, settings.Role, _session?.Peer, _since, Outbox.Count);
            }
        }
    }

    /// <summary>Queues a message for the next <see cref="Flush"/>. One that is not stored needs a connection.</summary>
    public void Enqueue(Outgoing message)
    {
        lock (Gate)
        {
            if (message.Id is not null || _session is not null)
            {
                Outbox.Add(message);
            }
        }
    }

    /// <summary>Writes what may be sent now, on the caller's thread, and never waits for the peer.</summary>
    public void Flush()
    {
        lock (Gate)
        {
            _session?.Pump();
        }
    }

    public Task WaitForRoomAsync(CancellationToken cancel)
    {
        lock (Gate)
        {
            return Outbox.Room.WaitAsync(cancel);
        }
    }

    /// <summary>Whether the peer repeated an echo request. False also where there is no connection.</summary>
    public Task<bool> EchoAsync(byte[] body)
    {
        lock (Gate)
        {
            return _session?.Echo(body) ?? Task.FromResult(false);
        }
    }

    /// <summary>Runs the protocol on a connection until that closes. The caller sees to it that there is only one.</summary>
    public async Task ServeAsync(Stream stream, string peer, CancellationToken stopping)
    {
        using var session = new LinkSession(this, stream, peer);
        try
        {
            await owner.OpenAsync(this, opening => Begin(session, opening), stopping);
            await session.ReceiveAsync(stopping);
        }
        catch (OperationCanceledException)
        {
            // The service stopped before the connection was opened.
        }
        finally
        {
            lock (Gate)
            {
                (_session, _since) = (null, clock.GetUtcNow());
                Outbox.Rewind(message => message.Id is not null);
            }

            // This may be the socket thread. What follows, such as a handshake or closing the store, may wait for a socket.
            await Task.Yield();
        }
    }

    private void Begin(LinkSession session, Opening opening)
    {
        LinkLog.Connected(log, Name, session.Peer);
        lock (Gate)
        {
            (_session, _since) = (session, clock.GetUtcNow());
            Outbox.Rewind(message => IsOwed(message, opening));
            foreach (byte[] message in opening.Greeting)
            {
                Outbox.Add(new Outgoing(message));
            }

            session.Pump();
        }
    }

    private bool IsOwed(Outgoing message, Opening opening)
    {
        bool current = message.Id is { } id && opening.Owed.Contains(id);
        if (!current)
        {
            LinkLog.Superseded(log, Name, message.Id);
        }

        return current;
    }
}
