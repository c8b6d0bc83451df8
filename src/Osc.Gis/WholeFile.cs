namespace Osc.Gis;

public static class WholeFile
{
    /// <summary>Writes beside the file and then renames, so that no reader and no crash ever meets half of it.</summary>
    public static void Write(string path, byte[] bytes)
    {
        string draft = $"{path}.{Path.GetRandomFileName()}.tmp";
        try
        {
            using (var stream = new FileStream(draft, FileMode.CreateNew))
            {
                stream.Write(bytes);
                stream.Flush(flushToDisk: true);
            }

            File.Move(draft, path, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }
}
