using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace Osc.Simulator.Tests;

/// <summary>The real <c>osc</c> in a process of its own, which is killed at the end.</summary>
internal sealed class OscProcess : IDisposable
{
    private readonly Process _process;

    public OscProcess(params string[] args)
    {
        var start = new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, "osc.dll"), .. args])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        _process = Process.Start(start)!;
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
    }

    /// <summary>Holds a loopback port on which nothing listens.</summary>
    public static Socket Reserve(out int port)
    {
        var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        socket.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        port = ((IPEndPoint)socket.LocalEndPoint!).Port;
        return socket;
    }

    public int Wait()
    {
        Assert.True(_process.WaitForExit(TimeSpan.FromMinutes(3)));
        return _process.ExitCode;
    }

    public void Dispose()
    {
        _process.Kill();
        _process.WaitForExit();
        _process.Dispose();
    }
}
