using System.Net;
using System.Net.Sockets;

namespace Osc.Bench;

/// <summary>The least that any durable service can do: append each message to a file, flush it, and send it back.</summary>
internal static class EchoServer
{
    public static void Run(string path)
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        Console.WriteLine(((IPEndPoint)listener.LocalEndpoint).Port);
        using var link = new BlockingLink(listener.AcceptSocket());
        using var file = new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 0);
        while (link.Receive() is { } frame)
        {
            if (frame.Header.Type == ClassDType.Data)
            {
                file.Write(frame.Body.Span);
                file.Flush(flushToDisk: true);
                link.Echo(frame);
            }
        }
    }
}
