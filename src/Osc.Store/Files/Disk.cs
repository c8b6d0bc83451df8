using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Osc.Store;

/// <summary>Every write that durability rests on. Tests derive from it to fill the disk or cut the power.</summary>
[Requirement("OSC-85")]
public class Disk
{
    public virtual void Write(string path, SafeFileHandle file, ReadOnlySpan<byte> bytes, long offset)
    {
        try
        {
            RandomAccess.Write(file, bytes, offset);
        }
        catch (ArgumentOutOfRangeException e)
        {
            // This is how the runtime reports a limit on file size.
            throw new IOException($"{path} has reached the largest size allowed", e);
        }
    }

    public virtual void Flush(string path, SafeFileHandle file)
    {
        if (OperatingSystem.IsLinux())
        {
            // Called directly, so that no failure goes unreported and file times cost no second write.
            Check(Libc.FlushData(file), path);
        }
        else
        {
            RandomAccess.FlushToDisk(file);
        }
    }

    /// <summary>Makes new, renamed and deleted names durable. Windows has no such call; NTFS logs names itself.</summary>
    public virtual void FlushFolder(string path)
    {
        if (!OperatingSystem.IsWindows())
        {
            int descriptor = Libc.Open(path, 0);
            Check(descriptor, path);
            using var folder = new SafeFileHandle(descriptor, ownsHandle: true);
            Check(Libc.Flush(folder), path);
        }
    }

    public virtual void Rename(string from, string to) => File.Move(from, to, overwrite: true);

    internal void CreateFolder(string path)
    {
        string full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        if (!Directory.Exists(full) && Path.GetDirectoryName(full) is { } parent)
        {
            CreateFolder(parent);
            Directory.CreateDirectory(full);
            FlushFolder(parent);
        }
    }

    /// <summary>After a crash the file is either as it was or whole.</summary>
    internal void Replace(string path, ReadOnlySpan<byte> bytes)
    {
        const int piece = 1 << 20;
        string draft = path + ".new";
        try
        {
            using (SafeFileHandle file = File.OpenHandle(draft, FileMode.Create, FileAccess.Write))
            {
                // In pieces, so that a flush of the journal never queues behind much.
                int at = 0;
                do
                {
                    Write(draft, file, bytes.Slice(at, Math.Min(piece, bytes.Length - at)), at);
                    Flush(draft, file);
                    at += piece;
                }
                while (at < bytes.Length);
            }

            Rename(draft, path);
        }
        finally
        {
            File.Delete(draft);
        }

        FlushFolder(Path.GetDirectoryName(Path.GetFullPath(path))!);
    }

    private static void Check(int result, string path)
    {
        if (result < 0)
        {
            throw new IOException($"{path} cannot be flushed: {Marshal.GetLastPInvokeErrorMessage()}");
        }
    }
}
