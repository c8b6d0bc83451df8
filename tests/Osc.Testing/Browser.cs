using System.Diagnostics;
using System.Net.WebSockets;
using System.Text.Json;
using Xunit;

namespace Osc.Testing;

/// <summary>One page in headless Chromium, driven over the DevTools protocol. Use it in a <c>SkippableFact</c>.</summary>
public sealed class Browser : IAsyncDisposable
{
    private static readonly string[] Programs = ["chromium", "chromium-browser", "google-chrome"];

    private readonly CancellationTokenSource _deadline = new(TimeSpan.FromMinutes(5));
    private readonly TempFolder _profile = new();
    private readonly ClientWebSocket _socket = new();
    private readonly Process _process;
    private string? _session;
    private int _lastId;
    private int _loads;

    private Browser(string program)
    {
        string[] arguments =
        [
            "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
            "--disable-component-update", "--disable-sync", "--disable-dev-shm-usage", "--hide-scrollbars",
            "--remote-debugging-port=0", $"--user-data-dir={_profile.Path}",
            .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(), "about:blank",
        ];
        _process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardError = true })!;
    }

    /// <summary>Script errors, and what the browser refused or failed to load.</summary>
    public List<string> Problems { get; } = [];

    /// <summary>Every address that the page has asked for, its own too.</summary>
    public List<string> Requests { get; } = [];

    /// <summary>Opens a file or a URL. Skips the test where there is no Chromium on the PATH.</summary>
    public static async Task<Browser> OpenAsync(string pathOrUrl, int width = 1280, int height = 900)
    {
        string? program = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .SelectMany(folder => Programs.Select(name => Path.Combine(folder, name)))
            .FirstOrDefault(File.Exists);
        Skip.If(program is null, "Chromium is not on the PATH, so the page was not tried in a browser.");

        var browser = new Browser(program);
        try
        {
            await browser.ConnectAsync();
            await browser.SendAsync(
                "Emulation.setDeviceMetricsOverride", new { width, height, deviceScaleFactor = 1, mobile = false });
            await browser.GoToAsync(pathOrUrl);
            return browser;
        }
        catch
        {
            await browser.DisposeAsync();
            throw;
        }
    }

    public Task GoToAsync(string pathOrUrl) =>
        LoadAsync(() => SendAsync("Page.navigate", new { url = new Uri(pathOrUrl).AbsoluteUri }));

    /// <summary>Does something that loads another page, and waits for that page.</summary>
    public async Task LoadAsync(Func<Task> action)
    {
        int before = _loads;
        await action();
        while (_loads == before)
        {
            _ = await ReceiveAsync();
        }
    }

    /// <summary>The value of a JavaScript expression. A promise is awaited.</summary>
    public async Task<T> EvaluateAsync<T>(string expression)
    {
        JsonElement reply = await SendAsync("Runtime.evaluate", new { expression, returnByValue = true, awaitPromise = true });
        Assert.False(reply.TryGetProperty("exceptionDetails", out JsonElement error), $"{expression}: {error}");
        return reply.GetProperty("result").TryGetProperty("value", out JsonElement value) ? value.Deserialize<T>()! : default!;
    }

    public Task FocusAsync(string selector) =>
        EvaluateAsync<object>($"document.querySelector({JsonSerializer.Serialize(selector)}).focus()");

    public Task TypeAsync(string text) => SendAsync("Input.insertText", new { text });

    /// <summary>Presses Tab, Enter, End, Home or an arrow key, such as <c>ArrowRight</c>.</summary>
    public async Task PressAsync(string key)
    {
        int windowsVirtualKeyCode = key switch
        {
            "Tab" => 9,
            "Enter" => 13,
            "End" => 35,
            "Home" => 36,
            "ArrowLeft" => 37,
            "ArrowUp" => 38,
            "ArrowRight" => 39,
            "ArrowDown" => 40,
            _ => throw new ArgumentOutOfRangeException(nameof(key), key, "This key is not known."),
        };
        await SendAsync(
            "Input.dispatchKeyEvent", new { type = "keyDown", key, windowsVirtualKeyCode, text = key == "Enter" ? "\r" : "" });
        await SendAsync("Input.dispatchKeyEvent", new { type = "keyUp", key, windowsVirtualKeyCode });
    }

    /// <summary>Saves what is in the window as a PNG file.</summary>
    public async Task ScreenshotAsync(string path) => await File.WriteAllBytesAsync(
        path, (await SendAsync("Page.captureScreenshot", new { format = "png" })).GetProperty("data").GetBytesFromBase64());

    public async ValueTask DisposeAsync()
    {
        _socket.Dispose();
        _process.Kill(entireProcessTree: true);
        await _process.WaitForExitAsync();
        _process.Dispose();
        _deadline.Dispose();
        try
        {
            _profile.Dispose();
        }
        catch (IOException)
        {
            // A child that is still dying may write one more file. That is no fault of the page.
        }
    }

    private async Task ConnectAsync()
    {
        const string Announcement = "DevTools listening on ";
        var said = new List<string>();
        while (said.Count == 0 || !said[^1].StartsWith(Announcement, StringComparison.Ordinal))
        {
            said.Add(await _process.StandardError.ReadLineAsync(_deadline.Token)
                ?? throw new IOException($"Chromium did not start: {string.Join('\n', said)}"));
        }

        _ = _process.StandardError.BaseStream.CopyToAsync(Stream.Null);
        _socket.Options.Proxy = null;
        await _socket.ConnectAsync(new Uri(said[^1][Announcement.Length..]), _deadline.Token);
        JsonElement targetId = (await SendAsync("Target.createTarget", new { url = "about:blank" })).GetProperty("targetId");
        _session =
            (await SendAsync("Target.attachToTarget", new { targetId, flatten = true })).GetProperty("sessionId").GetString();
        foreach (string domain in (string[])["Runtime", "Log", "Network", "Page"])
        {
            await SendAsync($"{domain}.enable", new { });
        }
    }

    private async Task<JsonElement> SendAsync(string method, object parameters)
    {
        var command = new Dictionary<string, object> { ["id"] = ++_lastId, ["method"] = method, ["params"] = parameters };
        if (_session is not null)
        {
            command["sessionId"] = _session;
        }

        await _socket.SendAsync(JsonSerializer.SerializeToUtf8Bytes(command), WebSocketMessageType.Text, true, _deadline.Token);
        while (true)
        {
            JsonElement message = await ReceiveAsync();
            if (message.TryGetProperty("id", out JsonElement id) && id.GetInt32() == _lastId)
            {
                return message.TryGetProperty("result", out JsonElement result)
                    ? result
                    : throw new IOException($"{method}: {message}");
            }
        }
    }

    private async Task<JsonElement> ReceiveAsync()
    {
        using var whole = new MemoryStream();
        byte[] buffer = new byte[1 << 16];
        WebSocketReceiveResult part;
        do
        {
            part = await _socket.ReceiveAsync(buffer, _deadline.Token);
            whole.Write(buffer, 0, part.Count);
        }
        while (!part.EndOfMessage);

        JsonElement message = JsonSerializer.Deserialize<JsonElement>(whole.ToArray());
        if (message.TryGetProperty("method", out JsonElement method))
        {
            Notice(method.GetString(), message.GetProperty("params"));
        }

        return message;
    }

    private void Notice(string? method, JsonElement details)
    {
        switch (method)
        {
            case "Page.loadEventFired" when Requests.Count > 0:
                _loads++;
                break;
            case "Network.requestWillBeSent":
                Requests.Add(details.GetProperty("request").GetProperty("url").GetString()!);
                break;
            case "Runtime.exceptionThrown":
            case "Log.entryAdded" when details.GetProperty("entry").GetProperty("level").GetString() == "error":
                Problems.Add(details.ToString());
                break;
        }
    }
}
