namespace Osc.Bench;

/// <summary>A folder for one run, and the programs that it starts. TMPDIR picks the disk that is measured.</summary>
internal sealed class Scratch : IDisposable
{
    private readonly string _folder = Directory.CreateTempSubdirectory("osc-bench-").FullName;

    public static Process Start(string program, params string[] arguments)
    {
        string path = Path.Combine(AppContext.BaseDirectory, program);
        return Process.Start(new ProcessStartInfo("dotnet", [path, .. arguments]) { RedirectStandardOutput = true })!;
    }

    /// <summary>Runs a program to its end, which must be status 0, and gives the seconds that it took.</summary>
    public static double Time(string program, params string[] arguments) => Figures.Seconds(() =>
    {
        using Process process = Start(program, arguments);
        process.StandardOutput.BaseStream.CopyTo(Stream.Null);
        process.WaitForExit();
        Figures.Require(process.ExitCode == 0, $"{program} {arguments[0]} ended with status {process.ExitCode}");
    });

    public string PathOf(string name) => Path.Combine(_folder, name);

    public string Write(TrackDatabase track)
    {
        string folder = Directory.CreateDirectory(PathOf("track")).FullName;
        foreach (SubdivisionData subdivision in track.Subdivisions)
        {
            File.WriteAllBytes(Path.Combine(folder, $"{subdivision.Number}.json"), TrackFileWriter.ToUtf8(subdivision));
        }

        return folder;
    }

    /// <summary>Copies a folder, and flushes it so that no later measure waits for that.</summary>
    public void Copy(string from, string to)
    {
        foreach (string file in Directory.EnumerateFiles(PathOf(from), "*", SearchOption.AllDirectories))
        {
            string target = Path.Combine(PathOf(to), Path.GetRelativePath(PathOf(from), file));
            Directory.CreateDirectory(Path.GetDirectoryName(target)!);
            using FileStream source = File.OpenRead(file), copy = File.Create(target);
            source.CopyTo(copy);
            copy.Flush(flushToDisk: true);
        }
    }

    public void Dispose() => Directory.Delete(_folder, recursive: true);
}
