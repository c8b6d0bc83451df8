using System.Globalization;
using System.Net.Http.Headers;
using System.Threading.Channels;

namespace Osc.Service;

/// <summary>Posts events to one subscriber, in order, and tries each again until it is taken.</summary>
[Requirement("OSC-19")]
internal sealed class Webhook(WebhookSettings settings, Action<long> delivered, ILogger log) : IDestination
{
    private static readonly TimeSpan FirstDelay = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan LongestDelay = TimeSpan.FromSeconds(60);

    // The router bounds it: see IsFull.
    private readonly Channel<Outgoing> _queue = System.Threading.Channels.Channel.CreateUnbounded<Outgoing>();

    public string Name => settings.Name;

    public string Channel { get; } = settings.Channel;

    public int Undelivered => _queue.Reader.Count;

    public bool IsFull => Undelivered >= settings.MaxUndelivered;

    public void Enqueue(Outgoing message) => _queue.Writer.TryWrite(message);

    public async Task RunAsync(CancellationToken stopping)
    {
        // A redirect would take the event, and the token, to a place that the settings do not name.
        var handler = new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            UseCookies = false,
            UseProxy = !Keys.IsLoopback(settings.Url.IdnHost),
        };
        using var client = new HttpClient(handler) { Timeout = settings.Timeout };
        try
        {
            while (await _queue.Reader.WaitToReadAsync(stopping) && _queue.Reader.TryPeek(out Outgoing message))
            {
                TimeSpan delay = FirstDelay;
                while (await PostAsync(client, message, stopping) is { } failure)
                {
                    ServiceLog.WebhookFailed(log, Name, failure, delay.TotalSeconds);
                    await Task.Delay(delay, stopping);
                    delay = delay * 2 < LongestDelay ? delay * 2 : LongestDelay;
                }

                delivered(message.Id!.Value);
                _queue.Reader.TryRead(out _);
            }
        }
        catch (OperationCanceledException)
        {
            // What is left is in the store, and goes out after the next start.
        }
    }

    /// <summary>Why the subscriber did not take it, or null.</summary>
    private async Task<string?> PostAsync(HttpClient client, Outgoing message, CancellationToken stopping)
    {
        using var request =
            new HttpRequestMessage(HttpMethod.Post, settings.Url) { Content = new ReadOnlyMemoryContent(message.Bytes) };
        request.Content.Headers.ContentType = new MediaTypeHeaderValue("application/json");
        request.Headers.Add("Idempotency-Key", message.Id!.Value.ToString(CultureInfo.InvariantCulture));
        request.Headers.Authorization = settings.Token is null ? null : new AuthenticationHeaderValue("Bearer", settings.Token);
        try
        {
            using HttpResponseMessage response =
                await client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, stopping);
            return response.IsSuccessStatusCode ? null : $"status {(int)response.StatusCode}";
        }
        catch (HttpRequestException e)
        {
            return e.HttpRequestError.ToString();
        }
        catch (OperationCanceledException) when (!stopping.IsCancellationRequested)
        {
            return "no answer in time";
        }
    }
}
