using Osc.Fuzz;
using SharpFuzz;

switch (args)
{
    case ["prepare", var repository, var work]:
        Seeds.Write(repository, Path.Combine(work, "seeds"));
        foreach (string parsers in (string[])["Osc.Files", "Osc.Track", "Osc.Messages", "Osc.Store"])
        {
            Fuzzer.Instrument(Path.Combine(work, "bin", $"{parsers}.dll"), _ => true, Options.Value);
        }

        return 0;
    case ["fuzz", var name] when Targets.All.TryGetValue(name, out Action<byte[]>? target):
        Fuzzer.Run(input =>
        {
            using var bytes = new MemoryStream();
            input.CopyTo(bytes);
            target(bytes.ToArray());
        });
        return 0;
    case ["try", var name, .. var files] when Targets.All.TryGetValue(name, out Action<byte[]>? target):
        return Array.FindAll(files, file => !Survives(target, file)).Length == 0 ? 0 : 1;
    default:
        Console.Error.WriteLine($"Run this through tools/fuzz. Its targets: {string.Join(", ", Targets.All.Keys)}.");
        return 2;
}

static bool Survives(Action<byte[]> target, string file)
{
    try
    {
        target(File.ReadAllBytes(file));
        return true;
    }
    catch (Exception e)
    {
        Console.WriteLine($"{file}\n{e}\n");
        return false;
    }
}
