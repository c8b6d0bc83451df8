using System.Buffers.Binary;

namespace Osc.Service;

/// <summary>The frames that come in. Numbers such as r21 are the requirements of AAR S-9356.</summary>
internal sealed partial class LinkSession
{
    private uint _lastCommId;

    /// <summary>The data frame that got NAK 5, and may come again under its old number (r19).</summary>
    private uint? _resendExpected;

    /// <summary>Reads until the connection closes.</summary>
    public async Task ReceiveAsync(CancellationToken stopping)
    {
        using CancellationTokenRegistration stop = stopping.Register(() => Close("the service is closing its links"));
        CancellationToken closed = _closing.Token;

        // One message may wait for room while reading goes on, because the ACKs that make room come on this stream.
        Task admitting = Task.CompletedTask;
        try
        {
            while (await _reader.FillAsync(closed))
            {
                while (NextData() is (byte[] message, uint commId))
                {
                    await admitting;
                    admitting = Link.Owner.SubmitAsync(message, new Receipt(this, commId), closed).AsTask();
                }
            }

            // With data ACKs off the peer takes its last message for delivered, so that one is let in too.
            if (!_settings.DataAck)
            {
                await admitting;
            }

            Close("the peer closed it");
        }
        catch (Exception e) when (e is IOException or OperationCanceledException or ObjectDisposedException)
        {
            Close(e.Message);
        }
    }

    /// <summary>A message is acknowledged only once it is stored (r71).</summary>
    public void AnswerData(uint commId, bool stored)
    {
        lock (Link.Gate)
        {
            if (_closed)
            {
                return;
            }

            if (stored && _settings.DataAck)
            {
                Acknowledge(commId);
            }
            else if (_settings.DataAck)
            {
                _resendExpected = commId;
                Refuse(commId, NakCode.NotPersisted);
            }
            else if (!stored)
            {
                Close($"frame {commId} could not be stored, and with data ACKs off only a close can say so");
            }
        }
    }

    /// <summary>Handles frames up to the next data frame, and returns its message. Null when more bytes are needed.</summary>
    private (byte[] Message, uint CommId)? NextData()
    {
        lock (Link.Gate)
        {
            while (!_closed)
            {
                ClassDScan scan = _reader.Next(out ClassDFrame frame);
                if (scan == ClassDScan.Incomplete)
                {
                    Pump();
                    break;
                }

                if (scan != ClassDScan.Frame)
                {
                    Close(scan == ClassDScan.MissingStx ? "a frame does not start with STX" : "a frame does not end with ETX");
                }
                else if (IsInSequence(frame.Header) && IsSound(frame.Header) && Dispatch(frame))
                {
                    return (frame.Body.ToArray(), frame.Header.CommId);
                }
            }

            return null;
        }
    }

    // r18 to r21.
    private bool IsInSequence(ClassDHeader header)
    {
        _lastTraffic = Now;
        uint expected = ClassDFrame.CommIdAfter(_lastCommId);
        if (header.CommId == expected)
        {
            _lastCommId = expected;
        }
        else if (header.CommId != _resendExpected || header.Type != ClassDType.Data)
        {
            Close($"COMMID {header.CommId} came where {expected} was due");
            return false;
        }

        _resendExpected = header.Type == ClassDType.Data ? null : _resendExpected;
        return true;
    }

    // r36.
    private bool IsSound(ClassDHeader header)
    {
        if (header.Fault(_settings.MaxMessageBytes) is not { } fault)
        {
            return true;
        }

        if (header.Type == ClassDType.Data && !_settings.DataAck)
        {
            LinkLog.Dropped(Link.Log, Link.Name, header.CommId, header.Type, $"its {fault} is wrong, and data ACKs are off");
        }
        else
        {
            Refuse(header.CommId, fault);
        }

        return false;
    }

    /// <summary>Acts on a sound frame. True if it is data for the application.</summary>
    private bool Dispatch(ClassDFrame frame)
    {
        switch (frame.Header.Type)
        {
            case ClassDType.Data when _settings.Direction == LinkDirection.SendOnly:
                Close("data came on a send-only link");
                break;
            case ClassDType.Data:
                return true;
            case ClassDType.Ack:
                OnAck(frame);
                break;
            case ClassDType.Nak:
                OnNak(frame);
                break;
            case ClassDType.KeepAlive when _settings.Role == LinkRole.Server:
                Acknowledge(frame.Header.CommId);
                break;
            case ClassDType.KeepAlive:
                Drop(frame, "only a client sends keep-alives");
                break;
            case ClassDType.EchoRequest:
                _writer.Add(ClassDType.EchoResponse, frame.Body.Span);
                break;
            case ClassDType.EchoResponse:
                OnEchoResponse(frame);
                break;
            default:
                Drop(frame, "this is not a test link");
                break;
        }

        return false;
    }

    private void Acknowledge(uint commId)
    {
        Span<byte> body = stackalloc byte[4];
        BinaryPrimitives.WriteUInt32BigEndian(body, commId);
        _writer.Add(ClassDType.Ack, body);
    }

    private void Refuse(uint commId, NakCode code)
    {
        LinkLog.NakSent(Link.Log, Link.Name, commId, (int)code, code);
        _writer.Add(ClassDType.Nak, ClassDFrame.NakBody(commId, code));
    }

    private void Drop(ClassDFrame frame, string cause) =>
        LinkLog.Dropped(Link.Log, Link.Name, frame.Header.CommId, frame.Header.Type, cause);
}
