namespace Osc.Service;

/// <summary>
/// The Class D protocol on one connection, in either role. This part holds the connection's life and its one timer. All
/// state is guarded by the link's lock.
/// </summary>
internal sealed partial class LinkSession : IDisposable
{
    private const long Never = long.MaxValue;

    private readonly LinkSettings _settings;
    private readonly FrameReader _reader;
    private readonly FrameWriter _writer;
    private readonly CancellationTokenSource _closing = new();
    private readonly ITimer _timer;
    private long _timerDue = Never;
    private long _lastTraffic;
    private bool _closed;

    public LinkSession(Link link, Stream stream, string peer)
    {
        (Link, Peer, _settings) = (link, peer, link.Settings);
        _reader = new FrameReader(stream, _settings.MaxMessageBytes);
        _writer = new FrameWriter(stream);
        _lastTraffic = Now;
        _timer = link.Clock.CreateTimer(_ => OnTimer(), null, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
    }

    public Link Link { get; }

    public string Peer { get; }

    private long Now => Link.Clock.GetTimestamp();

    /// <summary>When a client sends a keep-alive, or a server gives up on a silent client.</summary>
    private long IdleDue => _settings.KeepAliveInterval == TimeSpan.Zero ? Never
        : _settings.Role == LinkRole.Server ? After(_lastTraffic, _settings.KeepAliveInterval + _settings.KeepAliveAckTimeout)
        : _unanswered is null ? After(_lastTraffic, _settings.KeepAliveInterval)
        : Never;

    public void Dispose()
    {
        Close("the connection ended");
        _timer.Dispose();
    }

    private long After(long timestamp, TimeSpan wait) => timestamp + (long)(wait.TotalSeconds * Link.Clock.TimestampFrequency);

    private void Close(string cause)
    {
        lock (Link.Gate)
        {
            if (!_closed)
            {
                _closed = true;
                LinkLog.Closed(Link.Log, Link.Name, Peer, cause);
                _echo?.Answered.TrySetResult(false);

                // Not on this thread, which may hold the lock and may be the one that decides.
                _ = _closing.CancelAsync();
            }
        }
    }

    /// <summary>The timer is only ever brought forward, so that a busy link does not set it for each frame.</summary>
    private void ArmTimer()
    {
        long due = Math.Min(Math.Min(IdleDue, _writeDue), Math.Min(_unanswered?.Due ?? Never, _echo?.Due ?? Never));
        if (due < _timerDue && !_closed)
        {
            _timerDue = due;
            double milliseconds = Math.Ceiling(Link.Clock.GetElapsedTime(Now, due).TotalMilliseconds);
            _timer.Change(TimeSpan.FromMilliseconds(Math.Max(milliseconds, 1)), Timeout.InfiniteTimeSpan);
        }
    }

    private void OnTimer()
    {
        lock (Link.Gate)
        {
            _timerDue = Never;
            long now = Now;
            if (now >= _writeDue)
            {
                Close("the peer has stopped reading");
            }

            if (now >= _echo?.Due)
            {
                EndEcho(answered: false);
            }

            if (now >= _unanswered?.Due)
            {
                OnAnswerOverdue();
            }
            else if (now >= IdleDue)
            {
                OnIdle();
            }

            Pump();
        }
    }

    private void OnIdle()
    {
        if (_settings.Role == LinkRole.Server)
        {
            Close("no keep-alive came");
        }
        else
        {
            uint commId = _writer.Add(ClassDType.KeepAlive, []);
            _unanswered = new Unanswered(commId, null, After(Now, _settings.KeepAliveAckTimeout));
        }
    }
}
