using Osc.Files;

namespace Osc.Service;

/// <summary>Log events 1 to 99. A number keeps its meaning for ever.</summary>
internal static partial class ServiceLog
{
    [LoggerMessage(1, LogLevel.Information, "HTTP listens on {Url}")]
    public static partial void HttpListening(ILogger log, string url);

    [LoggerMessage(
        2, LogLevel.Information, "The checker is active from journal record {Sequence}, with {Undelivered} messages to deliver")]
    public static partial void Active(ILogger log, long sequence, int undelivered);

    [LoggerMessage(3, LogLevel.Critical, "The checker signs nothing and takes no input: {Cause}")]
    public static partial void Halted(ILogger log, string cause);

    [LoggerMessage(EventId = 4, Message = "The checker is a standby ({State}): {Detail}")]
    public static partial void Standby(ILogger log, LogLevel level, StandbyState state, string detail);

    [LoggerMessage(5, LogLevel.Information, "The checker has stopped")]
    public static partial void Stopped(ILogger log);

    [LoggerMessage(6, LogLevel.Warning, "The warm-up failed, so the first messages will be slower: {Cause}")]
    public static partial void WarmUpFailed(ILogger log, string cause);

    [LoggerMessage(7, LogLevel.Warning, "The clock is right again, and the checker takes input")]
    public static partial void Resumed(ILogger log);

    [LoggerMessage(10, LogLevel.Error, "Store alert {Code}: {Detail}")]
    public static partial void StoreAlert(ILogger log, string code, string detail);

    [LoggerMessage(11, LogLevel.Warning, "{Count} messages are kept for {Channel}, which is not in the settings")]
    public static partial void NoDestination(ILogger log, int count, string channel);

    [LoggerMessage(20, LogLevel.Information, "The track data in {Folder} is in force")]
    public static partial void TrackLoaded(ILogger log, string folder);

    [LoggerMessage(21, LogLevel.Error, "The track data in {Folder} was refused, and the old stays in force: {Cause}")]
    public static partial void TrackRefused(ILogger log, string folder, string cause);

    [LoggerMessage(
        31, LogLevel.Error, "Event {Number} was not forwarded to {Channel}, which is too far behind; it is in the store")]
    public static partial void SubscriberFull(ILogger log, long number, string channel);

    [LoggerMessage(32, LogLevel.Warning, "Webhook {Webhook} did not take an event ({Cause}); the next try is in {Seconds} s")]
    public static partial void WebhookFailed(ILogger log, string webhook, string cause, double seconds);

    [LoggerMessage(40, LogLevel.Warning, "{Route} from {Peer} was answered {Status}: {Cause}")]
    public static partial void RequestRefused(ILogger log, string route, string? peer, int status, string cause);

    [Requirement("OSC-14")]
    public static void Event(ILogger log, EventReport report)
    {
        string reasons = string.Join("; ", report.Reasons.Select(reason => $"{reason.Code.Name()}: {reason.Detail}"));
        string train = report.Subject.Train ?? "none";
        Event(log, report.Id.Code(), report.Number, report.Subject.MessageType, TerminalText.Escape(train),
            TerminalText.Escape(reasons));
    }

    [LoggerMessage(30, LogLevel.Warning, "{Event}, number {Number}, message {MessageType}, train {Train}: {Reasons}")]
    private static partial void Event(ILogger log, string @event, long number, string messageType, string train, string reasons);
}
