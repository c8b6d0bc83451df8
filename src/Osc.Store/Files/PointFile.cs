using System.Buffers.Binary;
using Microsoft.Win32.SafeHandles;

namespace Osc.Store;

/// <summary>
/// A small file that names one record. As the store's head it is overwritten after each commit and needs no flush: it may
/// lag, but it never runs ahead, so a journal that ends before it has lost something.
/// </summary>
internal sealed class PointFile(string path, Disk disk) : IDisposable
{
    private const int Size = 8 + Digest.Size + Sealed.CrcSize;

    private readonly SafeFileHandle _file =
        File.OpenHandle(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete);

    /// <summary>Null where the file is missing or damaged.</summary>
    public static ChainPoint? Read(string path)
    {
        // A read that meets a write may see part of each.
        for (int attempt = 0; attempt < 3 && File.Exists(path); attempt++)
        {
            using SafeFileHandle file =
                File.OpenHandle(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            byte[] bytes = new byte[Size + 1];
            if (RandomAccess.Read(file, bytes, 0) == Size && Sealed.IsIntact(bytes.AsSpan(0, Size)))
            {
                return new ChainPoint(BinaryPrimitives.ReadInt64LittleEndian(bytes), Digest.Read(bytes.AsSpan(8)));
            }
        }

        return null;
    }

    public static void Replace(Disk disk, string path, ChainPoint point) =>
        disk.Replace(path, Encode(point, stackalloc byte[Size]));

    public void Write(ChainPoint point) => disk.Write(path, _file, Encode(point, stackalloc byte[Size]), 0);

    public void Dispose() => _file.Dispose();

    private static Span<byte> Encode(ChainPoint point, Span<byte> bytes)
    {
        BinaryPrimitives.WriteInt64LittleEndian(bytes, point.Sequence);
        point.Hash.Write(bytes[8..]);
        Sealed.Seal(bytes);
        return bytes;
    }
}
