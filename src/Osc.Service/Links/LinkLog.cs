using System.Net;

namespace Osc.Service;

/// <summary>Log events 100 to 199. Each close, NAK and failed attempt names the link, the cause and what was done.</summary>
internal static partial class LinkLog
{
    [LoggerMessage(100, LogLevel.Information, "Link {Link} listens on {Address}")]
    public static partial void Listening(ILogger log, string link, IPEndPoint address);

    [LoggerMessage(101, LogLevel.Information, "Link {Link} is connected to {Peer}")]
    public static partial void Connected(ILogger log, string link, string peer);

    [LoggerMessage(102, LogLevel.Warning, "Link {Link} closed its connection to {Peer}: {Cause}")]
    public static partial void Closed(ILogger log, string link, string peer, string cause);

    [LoggerMessage(103, LogLevel.Warning, "Link {Link} turned away {Peer}: {Cause}")]
    public static partial void ClientRefused(ILogger log, string link, string peer, string cause);

    [LoggerMessage(104, LogLevel.Warning, "Link {Link} could not connect to {Peer}: {Cause}")]
    public static partial void AttemptFailed(ILogger log, string link, string peer, string cause);

    [LoggerMessage(105, LogLevel.Error, "Link {Link} has reached its {Limit}, and stays down until a restart")]
    public static partial void GaveUp(ILogger log, string link, string limit);

    [LoggerMessage(106, LogLevel.Warning, "Link {Link} dropped frame {CommId} and sent NAK {Code} ({Cause})")]
    public static partial void NakSent(ILogger log, string link, uint commId, int code, NakCode cause);

    [LoggerMessage(107, LogLevel.Warning, "Link {Link} got NAK {Code} ({Cause}) for frame {CommId}")]
    public static partial void NakReceived(ILogger log, string link, uint commId, int code, NakCode cause);

    [LoggerMessage(108, LogLevel.Warning, "Link {Link} dropped frame {CommId} ({Type}): {Cause}")]
    public static partial void Dropped(ILogger log, string link, uint commId, ClassDType type, string cause);

    [LoggerMessage(
        109, LogLevel.Information, "Link {Link} will not send stored message {Output}: it is no longer known to be current")]
    public static partial void Superseded(ILogger log, string link, long? output);
}
