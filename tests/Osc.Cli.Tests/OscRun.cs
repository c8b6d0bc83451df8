using System.Text;

namespace Osc.Cli.Tests;

/// <summary>One run of the tool, in this process.</summary>
internal sealed record OscRun(int Status, string Out, string Error)
{
    public string[] Lines => Out.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    public static Task<OscRun> Of(params string[] args) => WithInput("", args);

    public static async Task<OscRun> WithInput(string input, params string[] args)
    {
        using var output = new StringWriter();
        using var error = new StringWriter();
        int status =
            await OscCommand.RunAsync(args, new Terminal(new MemoryStream(Encoding.UTF8.GetBytes(input)), output, error));
        return new OscRun(status, output.ToString(), error.ToString());
    }
}
