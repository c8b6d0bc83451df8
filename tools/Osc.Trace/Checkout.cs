using System.ComponentModel;
using System.Diagnostics;
using System.Text;

namespace Osc.Trace;

/// <summary>The working tree under trace. Paths are relative to its root, with forward slashes.</summary>
internal sealed record Checkout(string Root)
{
    public const string Entries = "safety-case/entries";

    private const int MaxFileBytes = 256 << 20;

    /// <summary>The nearest folder, from the given one upwards, that has a safety case.</summary>
    public static Checkout Around(string start)
    {
        for (var folder = new DirectoryInfo(start); folder is { Exists: true }; folder = folder.Parent)
        {
            if (Directory.Exists(Path.Combine(folder.FullName, Entries)))
            {
                return new Checkout(folder.FullName);
            }
        }

        throw new InputException($"{start}: no {Entries} here or above; run in a checkout, or name one with --root");
    }

    public static string ReadText(string path) =>
        Encoding.UTF8.GetString(TextFile.ReadUtf8(path, MaxFileBytes)).ReplaceLineEndings("\n");

    public string PathOf(string relative) => Path.Combine(Root, relative);

    public string? TextOrNull(string relative) => File.Exists(PathOf(relative)) ? ReadText(PathOf(relative)) : null;

    public void Write(string relative, string text) => File.WriteAllText(PathOf(relative), text.ReplaceLineEndings("\n"));

    /// <summary>Files under a folder, without build output, in a fixed order.</summary>
    public IEnumerable<string> Files(string folder, string pattern) => Directory.Exists(PathOf(folder))
        ? Directory.EnumerateFiles(PathOf(folder), pattern, SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(Root, path).Replace('\\', '/'))
            .Where(path => !path.Split('/').Any(part => part is "bin" or "obj"))
            .Order(StringComparer.Ordinal)
        : [];

    /// <summary>The commit, and whether the tree differs from it.</summary>
    public string Commit() => Git("rev-parse", "HEAD") switch
    {
        null => "unknown (not a Git checkout)",
        string commit when Git("status", "--porcelain") == "" => commit,
        string commit => $"{commit} with uncommitted changes",
    };

    private string? Git(params string[] arguments)
    {
        try
        {
            var start = new ProcessStartInfo("git", arguments)
            {
                WorkingDirectory = Root,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            };
            using Process git = Process.Start(start)!;
            git.BeginErrorReadLine();
            string output = git.StandardOutput.ReadToEnd();
            git.WaitForExit();
            return git.ExitCode == 0 ? output.Trim() : null;
        }
        catch (Win32Exception)
        {
            return null;
        }
    }
}
