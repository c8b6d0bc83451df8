namespace Osc.Service;

/// <summary>The frames that go out, and the answers to them.</summary>
internal sealed partial class LinkSession
{
    /// <summary>With data ACKs off, this much leaves the outbox for one write.</summary>
    private const int BytesPerWrite = 64 * 1024;

    /// <summary>ACKs and echoes that may pile up behind a write before the peer counts as not reading.</summary>
    private const int MaxBytesBehindWrite = 4 * 1024 * 1024;

    private Unanswered? _unanswered;
    private PendingEcho? _echo;

    /// <summary>When the write that is under way must have ended. <see cref="Never"/> if there is none.</summary>
    private long _writeDue = Never;

    /// <summary>Sends all that the protocol allows. The caller holds the link's lock.</summary>
    public void Pump()
    {
        while (!_closed && _writeDue == Never)
        {
            TakeFromOutbox();
            if (_writer.GatheredBytes == 0)
            {
                break;
            }

            _lastTraffic = Now;
            _writeDue = After(_lastTraffic, _settings.DataAckTimeout);
            _ = WriteAsync();
        }

        if (_writer.GatheredBytes > MaxBytesBehindWrite)
        {
            Close("the peer sends but does not read");
        }

        ArmTimer();
    }

    /// <summary>Sends an echo request (r96), or joins the one that is under way. The caller holds the link's lock.</summary>
    public Task<bool> Echo(byte[] body)
    {
        if (_closed)
        {
            return Task.FromResult(false);
        }

        if (_echo is not { } echo)
        {
            _echo = echo = new PendingEcho(body, After(Now, _settings.DataAckTimeout));
            _writer.Add(ClassDType.EchoRequest, body);
            Pump();
        }

        return echo.Answered.Task;
    }

    // With data ACKs on, one data or keep-alive frame is unanswered at a time (r25, r26).
    private void TakeFromOutbox()
    {
        while ((_settings.DataAck ? _unanswered is null : _writer.GatheredBytes < BytesPerWrite)
            && Link.Outbox.TakeNext() is { } message)
        {
            uint commId = _writer.Add(ClassDType.Data, message.Bytes.Span);
            if (_settings.DataAck)
            {
                _unanswered = new Unanswered(commId, message, After(Now, _settings.DataAckTimeout));
            }
        }
    }

    /// <summary>Nearly always ends before it returns, inside <see cref="Pump"/>.</summary>
    private async Task WriteAsync()
    {
        try
        {
            ValueTask write = _writer.WriteAsync();
            bool waited = !write.IsCompleted;
            await write;
            lock (Link.Gate)
            {
                _writeDue = Never;
                while (!_closed && !_settings.DataAck && Link.Outbox.SentCount > 0)
                {
                    Link.Outbox.OldestDelivered();
                }

                if (waited)
                {
                    Pump();
                }
            }
        }
        catch (Exception e) when (e is IOException or ObjectDisposedException or InvalidOperationException)
        {
            Close(e.Message);
        }
    }

    private void OnAck(ClassDFrame frame)
    {
        if (_unanswered is not { } sent || sent.CommId != frame.AnsweredCommId)
        {
            Drop(frame, $"frame {frame.AnsweredCommId} awaits no ACK");
            return;
        }

        _unanswered = null;
        if (sent.Message is not null)
        {
            Link.Outbox.OldestDelivered();
        }
    }

    // r28, r39, r50.
    private void OnNak(ClassDFrame frame)
    {
        LinkLog.NakReceived(Link.Log, Link.Name, frame.AnsweredCommId, (int)frame.NakCode, frame.NakCode);
        if (frame.NakCode != NakCode.NotPersisted)
        {
            Close($"the peer refused frame {frame.AnsweredCommId} with NAK {(int)frame.NakCode}");
        }
        else if (_unanswered is not { AwaitsResend: false } sent || sent.CommId != frame.AnsweredCommId)
        {
            Drop(frame, $"frame {frame.AnsweredCommId} awaits no answer");
        }
        else if (sent.Message is null)
        {
            Close("the peer refused a keep-alive");
        }
        else if (sent.Resends >= _settings.DataNakRetryLimit)
        {
            Close($"the peer could not store frame {sent.CommId} in {sent.Resends + 1} tries");
        }
        else
        {
            _unanswered = sent with { AwaitsResend = true, Due = After(Now, _settings.RetransmitDelay) };
        }
    }

    // r27, r49.
    private void OnAnswerOverdue()
    {
        if (_unanswered is { AwaitsResend: true, Message: { } message } sent)
        {
            _writer.Add(sent.CommId, ClassDType.Data, message.Bytes.Span);
            _unanswered = sent with
            {
                AwaitsResend = false,
                Resends = sent.Resends + 1,
                Due = After(Now, _settings.DataAckTimeout),
            };
        }
        else
        {
            Close($"no ACK came for {(_unanswered?.Message is null ? "keep-alive" : "data")} frame {_unanswered?.CommId}");
        }
    }

    private void OnEchoResponse(ClassDFrame frame)
    {
        if (_echo is not null && frame.Body.Span.SequenceEqual(_echo.Body))
        {
            EndEcho(answered: true);
        }
        else
        {
            Drop(frame, "it repeats no echo request");
        }
    }

    private void EndEcho(bool answered)
    {
        _echo?.Answered.TrySetResult(answered);
        _echo = null;
    }

    /// <param name="Message">Null for a keep-alive.</param>
    /// <param name="Due">When the answer is overdue or, after NAK 5, when the frame is sent again.</param>
    private readonly record struct Unanswered(
        uint CommId, Outgoing? Message, long Due, int Resends = 0, bool AwaitsResend = false);

    private sealed record PendingEcho(byte[] Body, long Due)
    {
        public TaskCompletionSource<bool> Answered { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
    }
}
