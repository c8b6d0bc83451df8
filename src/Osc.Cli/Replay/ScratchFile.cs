namespace Osc.Cli.Replay;

internal static class ScratchFile
{
    /// <summary>A file that only this user can read, and that goes when it is closed.</summary>
    public static FileStream Create() =>
        new(Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite, 1 << 16, FileOptions.DeleteOnClose);
}
