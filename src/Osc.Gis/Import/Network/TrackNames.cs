using Osc.Track;

namespace Osc.Gis;

/// <summary>Gives each strand a name of its own that messages can carry.</summary>
internal sealed class TrackNames
{
    private readonly HashSet<string> _taken = [];
    private readonly Dictionary<string, int> _lastNumber = [];

    /// <param name="strands">The main line first.</param>
    public static void Assign(IReadOnlyList<Strand> strands)
    {
        var names = new TrackNames();
        string route = strands[0].Commonest(source => source.Name);
        foreach (Strand strand in strands.OrderBy(strand => strand.Commonest(source => source.Track).Length == 0))
        {
            (string track, string name) =
                (Clean(strand.Commonest(source => source.Track)), strand.Commonest(source => source.Name));
            bool onRoute = name.Length > 0 && name == route;
            strand.Name = track.Length > 0 ? names.Take(track)
                : strand == strands[0] ? names.Take("MAIN")
                : !onRoute && Clean(name).Length > 0 ? names.Take(Clean(name))
                : strand.Use == TrackUse.Main || (onRoute && strand.Use == TrackUse.Running) ? names.Take("MAIN")
                : names.Numbered(strand.Use == TrackUse.Running ? "TRACK" : strand.Use.ToString().ToUpperInvariant(), 1);
        }
    }

    private static string Clean(string name) => Cut(
        string.Join(' ', name.ToUpperInvariant().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
            .Select(word => string.Concat(word.Select(letter => letter is > ' ' and <= '~' ? letter : '_')))),
        BlockData.MaxTrackName);

    private static string Cut(string name, int length) => name[..Math.Min(name.Length, length)].TrimEnd();

    private string Take(string name) => _taken.Add(name) ? name : Numbered(name, 2);

    private string Numbered(string stem, int first)
    {
        for (int number = _lastNumber.GetValueOrDefault(stem, first); ; number++)
        {
            string name = $"{Cut(stem, BlockData.MaxTrackName - $" {number}".Length)} {number}";
            if (_taken.Add(name))
            {
                _lastNumber[stem] = number;
                return name;
            }
        }
    }
}
