using System.Net;
using System.Net.Sockets;

namespace Osc.Simulator.Tests;

public sealed class LiveTests : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_run_goes_on_at_the_second_address_after_the_service_is_killed()
    {
        (int Bos, int Http)[] nodes = [FreePorts(), FreePorts()];
        using var port = new LivePort(
            new Redial<DnsEndPoint>([.. nodes.Select(node => new DnsEndPoint("127.0.0.1", node.Bos))], Patience, default),
            new OfficePoster(
                new Redial<Uri>([.. nodes.Select(node => new Uri($"http://127.0.0.1:{node.Http}"))], Patience, default)));
        var scenario = new Scenario(6, TimeSpan.FromHours(2), Seed: 1) { Faults = 0.2, Raw = true, SharedClock = false };
        var railroad = new Railroad(Territory.Load(Repository.AcceptanceTrack), scenario, port);

        using (Serve(nodes[0], "--create"))
        {
            RunTo(railroad, 200);
        }

        (double miles, long faults) = (railroad.Tally.Miles, railroad.Tally.Injected.Values.Sum());
        using (Serve(nodes[1]))
        {
            RunTo(railroad, 400);
        }

        Assert.Empty(railroad.Tally.Findings);
        Assert.Empty(port.LateRefusals);
        Assert.Equal(2, port.Connections);
        Assert.True(railroad.Tally.Miles > miles && railroad.Tally.Injected.Values.Sum() > faults);
    }

    [Fact]
    public void The_command_finds_a_service_that_has_other_track()
    {
        string track = Directory.CreateDirectory(_folder.PathOf("track")).FullName;
        Assert.Equal(0, SimRun.Of("network --miles 20 --out TRACK", track).Status);
        (int bos, int http) = FreePorts();
        using OscProcess service = Serve((bos, http), "--create");

        var run = SimRun.Of(
            $"run --track TRACK --bos 127.0.0.1:{bos} --http http://127.0.0.1:{http} --trains 1 --hours 0.01 --speed 1000",
                track);

        Assert.Equal((1, ""), (run.Status, run.Error));
        Assert.Matches("false refusals +[1-9]", run.Out);
    }

    [Theory]
    [InlineData("127.0.0.1:PORT", "http://127.0.0.1:PORT", "no checker has answered for 0 s")]
    [InlineData("127.0.0.1", "http://127.0.0.1:PORT", "--bos takes a host and port")]
    [InlineData("127.0.0.1:PORT", "127.0.0.1:PORT", "--http takes a URL")]
    public void An_unusable_address_is_named(string bos, string http, string cause)
    {
        using Socket silent = OscProcess.Reserve(out int port);

        var run = SimRun.Of(
            $"run --track TRACK --bos {bos} --http {http} --patience 0".Replace("PORT", $"{port}", StringComparison.Ordinal));

        Assert.Equal(2, run.Status);
        Assert.Contains(cause, run.Error, StringComparison.Ordinal);
    }

    private static void RunTo(Railroad railroad, int messages)
    {
        while (railroad.Tally.Messages < messages)
        {
            Assert.True(railroad.Advance());
        }
    }

    private static (int Bos, int Http) FreePorts()
    {
        using Socket one = OscProcess.Reserve(out int bos), other = OscProcess.Reserve(out int http);
        return (bos, http);
    }

    private OscProcess Serve((int Bos, int Http) ports, params string[] more) => new(
    [
        "serve", "--track", Repository.AcceptanceTrack, "--data", _folder.PathOf("data"),
        "--bos-port", $"{ports.Bos}", "--http-port", $"{ports.Http}", .. more,
    ]);
}
