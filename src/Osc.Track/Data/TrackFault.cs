using Osc.Files;

namespace Osc.Track;

/// <summary>Something wrong with track data.</summary>
/// <param name="Code">A stable name for the kind of fault, such as <c>gap</c>.</param>
/// <param name="Place">Where in the file, such as <c>block 1004</c>.</param>
public sealed record TrackFault(string File, string Place, string Code, string Detail)
{
    public override string ToString() => Place.Length == 0 ? $"{File}: {Code}: {Detail}" : $"{File}: {Place}: {Code}: {Detail}";

    internal static TrackFault Unreadable(string file, InputException error)
    {
        string lead = $"{file}: ";
        return new(file, "", "format",
            error.Message.StartsWith(lead, StringComparison.Ordinal) ? error.Message[lead.Length..] : error.Message);
    }
}
