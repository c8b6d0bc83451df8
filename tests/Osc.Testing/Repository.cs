using Xunit;

namespace Osc.Testing;

/// <summary>Finds files of the checkout, and the real data beside it.</summary>
public static class Repository
{
    public static string Root { get; } = FindRoot();

    /// <summary>The invented railroad of the acceptance logs.</summary>
    public static string AcceptanceTrack => PathOf("tests/acceptance/track");

    public static string PathOf(string relative) => Path.Combine(Root, relative);

    /// <summary>A file of real data, which is not ours to commit. Skips the test where it is absent.</summary>
    public static string RealData(string relative)
    {
        string path = Path.GetFullPath(Path.Combine(Root, "..", "shared", "data", relative));
        Skip.IfNot(Path.Exists(path), $"The real data file ../shared/data/{relative} is not beside this checkout.");
        return path;
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "OfficeSafetyChecker.sln")))
        {
            folder = folder.Parent ?? throw new DirectoryNotFoundException("The tests run only from inside a checkout.");
        }

        return folder.FullName;
    }
}
