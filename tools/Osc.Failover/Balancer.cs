using System.Net.Sockets;

namespace Osc.Failover;

/// <summary>Sends the load to the node that last turned healthy, as a load balancer would.</summary>
internal sealed class Balancer
{
    private readonly Lock _lock = new();
    private (Machine Machine, CancellationTokenSource Moved)? _turn;

    public Machine? Current
    {
        get
        {
            lock (_lock)
            {
                return _turn?.Machine;
            }
        }
    }

    public static bool IsLostConnection(Exception e) =>
        e is IOException or SocketException or HttpRequestException or OperationCanceledException;

    public async Task WatchAsync(Machine machine, Func<bool> enough)
    {
        for (bool wasHealthy = false; !enough(); await Task.Delay(20))
        {
            bool healthy = await machine.CanSignAsync();
            if (healthy && Current != machine && (!wasHealthy || !await Current!.CanSignAsync()))
            {
                lock (_lock)
                {
                    _ = _turn?.Moved.CancelAsync();
                    _turn = (machine, new CancellationTokenSource());
                }
            }

            wasHealthy = healthy;
        }
    }

    /// <summary>Does the work on the present node, and starts it again whenever that fails or the load moves.</summary>
    public async Task PersistAsync(Func<Machine, CancellationToken, Task> work, CancellationToken deadline)
    {
        for (; ; await Task.Delay(20, deadline))
        {
            (Machine Machine, CancellationTokenSource Moved)? turn;
            lock (_lock)
            {
                turn = _turn;
            }

            try
            {
                if (turn is var (machine, moved))
                {
                    using var either = CancellationTokenSource.CreateLinkedTokenSource(moved.Token, deadline);
                    await work(machine, either.Token);
                    return;
                }
            }
            catch (Exception e)
                when (IsLostConnection(e) || e.Message.EndsWith($"type {ClassDType.Nak}", StringComparison.Ordinal))
            {
                // A node that has lost the database answers with a NAK. What was not acknowledged is sent again.
            }
        }
    }
}
