using System.Net;
using System.Text.Json;
using System.Text.Json.Nodes;
using Osc.Files;
using Osc.Messages;
using Osc.Simulator.Kernel;

namespace Osc.Simulator;

/// <summary>Posts CAD's and the Manager's messages. Each has a key, so that a retry is decided only once.</summary>
internal sealed class OfficePoster(Redial<Uri> redial) : IDisposable
{
    private readonly HttpClient _http = new(new SocketsHttpHandler { UseProxy = false, AllowAutoRedirect = false })
    {
        Timeout = TimeSpan.FromSeconds(30),
    };

    public Answer Post(Input input)
    {
        string key = Guid.NewGuid().ToString();
        return redial.Until(service => Post(new Uri(service, input is CadMessage ? "v1/cad" : "v1/manager"), input, key));
    }

    public void Dispose() => _http.Dispose();

    /// <summary>The <c>reasons</c> of a verdict or an event report.</summary>
    public static Answer WithReasons(Answer answer, JsonNode holder) => answer with
    {
        Reasons = [.. holder["reasons"]!.AsArray().Select(reason => (string)reason!["code"]!)],
        Detail = string.Join("; ", holder["reasons"]!.AsArray().Select(reason => (string?)reason!["detail"])),
    };

    private Answer Post(Uri route, Input input, string key)
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, route)
        {
            Content = new ByteArrayContent(OfficeJson.ToUtf8(input)),
        };
        request.Content.Headers.ContentType = new("application/json");
        request.Headers.Add("Idempotency-Key", key);
        using HttpResponseMessage response = _http.Send(request);
        string body = new StreamReader(response.Content.ReadAsStream()).ReadToEnd();
        string trouble = $"{route} answered {(int)response.StatusCode}: {Spelling.Shorten(body)}";
        return response.StatusCode switch
        {
            HttpStatusCode.OK => Read(body) ?? throw new InputException($"{trouble}, which is no verdict"),
            >= HttpStatusCode.InternalServerError => throw new IOException(trouble),
            _ => throw new InputException(trouble),
        };
    }

    private static Answer? Read(string body)
    {
        try
        {
            return JsonNode.Parse(body) is JsonObject verdict && verdict["verdict"] is { } word
                && verdict["events"] is JsonArray events
                ? WithReasons(new Answer(word.ToString()) { Events = [.. events.Select(id => $"{id}")] }, verdict)
                : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }
}
