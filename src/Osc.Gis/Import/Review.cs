namespace Osc.Gis;

/// <summary>A kind of thing for a person to review.</summary>
/// <param name="Code">A stable name, for programs.</param>
public sealed record Topic(string Code, string Heading)
{
    public static Topic PostLeftOut { get; } = new("post-left-out", "Left out: mileposts");

    public static Topic FeatureLeftOut { get; } = new("feature-left-out", "Left out: lines and other features");

    public static Topic NotJoined { get; } = new("not-joined", "Left apart: lines that come close but are not joined");

    public static Topic NoPosts { get; } = new("no-posts", "Guessed: mileposts of track with no posts");

    public static Topic Uneven { get; } = new("uneven-mile", "Guessed: uneven miles and milepost equations");

    public static Topic Extrapolated { get; } = new("extrapolated", "Extrapolated: mileposts beyond the last post");

    public static Topic Bridge { get; } = new("bridge", "Guessed: bridges, where trains are NOT kept apart");

    public static Topic Diamond { get; } = new("diamond", "Guessed: diamonds");

    public static Topic Junction { get; } = new("junction", "Guessed: slips, three-way switches and sharp angles");

    public static Topic Clearance { get; } = new("clearance", "Guessed: clearance points that the geometry does not settle");

    public static Topic Joined { get; } = new("joined", "Guessed: loose ends that were joined");

    public static Topic Assumed { get; } = new("assumed", "Assumed");

    public static Topic Separated { get; } = new("grade-separation", "Taken from attributes: bridges and tunnels");

    public static Topic Named { get; } = new("track", "Tracks: their names, and where their mileposts came from");

    /// <summary>The most pressing first.</summary>
    internal static Topic[] InOrder { get; } =
        [PostLeftOut, FeatureLeftOut, NotJoined, NoPosts, Uneven, Extrapolated, Bridge, Diamond, Junction, Clearance, Joined,
            Assumed, Separated, Named];
}

public sealed record ReviewNote(Topic Topic, string Detail);

/// <summary>All that an import guessed, extrapolated or left out.</summary>
public sealed class Review
{
    private readonly List<ReviewNote> _notes = [];

    public IEnumerable<ReviewNote> Notes => _notes.OrderBy(note => Array.IndexOf(Topic.InOrder, note.Topic));

    /// <summary>The report as text, with no more than so many notes under each heading.</summary>
    public IEnumerable<string> Lines(int notesPerTopic = int.MaxValue)
    {
        foreach (IGrouping<Topic, ReviewNote> topic in Notes.GroupBy(note => note.Topic))
        {
            yield return "";
            yield return $"{topic.Key.Heading} ({topic.Count():N0})";
            foreach (ReviewNote note in topic.Take(notesPerTopic))
            {
                yield return $"  {note.Detail}";
            }

            if (topic.Count() > notesPerTopic)
            {
                yield return $"  and {topic.Count() - notesPerTopic:N0} more, in the saved review";
            }
        }
    }

    internal void Add(Topic topic, string detail) => _notes.Add(new ReviewNote(topic, detail));
}
