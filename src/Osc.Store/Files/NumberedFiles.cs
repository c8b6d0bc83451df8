using System.Globalization;

namespace Osc.Store;

/// <summary>Files that are named for a record, so that they sort in the journal's order.</summary>
internal static class NumberedFiles
{
    public static string PathOf(string folder, long number, string extension) => Path.Combine(folder, $"{number:D16}{extension}");

    public static List<string> Drafts(string folder, string extension) =>
        Directory.Exists(folder) ? [.. Directory.EnumerateFiles(folder, $"*{extension}.new")] : [];

    /// <summary>Lowest first. Other files are passed over.</summary>
    public static List<long> List(string folder, string extension) => !Directory.Exists(folder)
        ? []
        : [.. Directory.EnumerateFiles(folder, "*" + extension)
            .Select(path => Path.GetFileNameWithoutExtension(path))
            .Where(name => name.Length == 16 && name.All(char.IsAsciiDigit))
            .Select(name => long.Parse(name, CultureInfo.InvariantCulture))
            .Order()];
}
