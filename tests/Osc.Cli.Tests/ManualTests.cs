using System.Diagnostics;
using System.Text.RegularExpressions;

namespace Osc.Cli.Tests;

public partial class ManualTests
{
    private static readonly string Readme = File.ReadAllText(Repository.PathOf("README.md"));
    private static readonly string[] Commands = [.. ShellBlock().Matches(Readme).Select(match => match.Groups[1].Value)];

    /// <summary>
    /// It runs as printed, but on the build that these tests are part of: a second build would race with this one.
    /// </summary>
    [Fact]
    public async Task The_READMEs_first_command_shows_authorities_signed_and_faults_caught()
    {
        string[] words = Commands[0].Split(' ');
        Assert.Equal(["dotnet", "run"], words[..2]);
        string configuration = new DirectoryInfo(AppContext.BaseDirectory).Parent!.Name;
        using Process run =
            Process.Start(new ProcessStartInfo("dotnet", ["run", "--no-build", "-c", configuration, .. words[2..]])
            {
                WorkingDirectory = Repository.Root,
                RedirectStandardOutput = true,
            })!;
        string output = await run.StandardOutput.ReadToEndAsync();
        await run.WaitForExitAsync();
        Assert.Equal(0, run.ExitCode);
        Assert.Contains("RIC", output);
        Assert.Contains("OSC-EVNT-05", output);
    }

    [Fact]
    public void The_READMEs_second_command_is_the_one_that_CI_runs() =>
        Assert.Contains($"\n{Commands[1]} --", File.ReadAllText(Repository.PathOf(".ci/run")));

    [Fact]
    public void The_README_lists_every_page() => Assert.All(
        Directory.GetFiles(Repository.PathOf("docs"), "*.md"),
            page => Assert.Contains($"(docs/{Path.GetFileName(page)})", Readme));

    [Fact]
    public void Every_link_of_the_manual_leads_to_a_file()
    {
        string[] pages = [Repository.PathOf("README.md"), .. Directory.GetFiles(Repository.PathOf("docs"), "*.md")];
        Assert.Empty(
            from page in pages
            from Match link in LocalLink().Matches(File.ReadAllText(page))
            where !Path.Exists(Path.Combine(Path.GetDirectoryName(page)!, link.Groups[1].Value))
            select $"{Path.GetFileName(page)}: {link.Groups[1].Value}");
    }

    [GeneratedRegex(@"```sh\n(.+)\n```")]
    private static partial Regex ShellBlock();

    [GeneratedRegex(@"\]\((?!https?:)([^)#]+)[^)]*\)")]
    private static partial Regex LocalLink();
}
