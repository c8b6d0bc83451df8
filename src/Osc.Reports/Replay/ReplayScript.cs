using System.Text.Json;
using Osc.Files;

namespace Osc.Reports;

/// <summary>The report's one script, and the shapes that its slider moves through.</summary>
internal static class ReplayScript
{
    private static readonly string Script = Page.Asset("replay.js");

    public static string Policy { get; } = $"{Page.Policy}; script-src {Page.HashOf(Script)}";

    /// <summary>Train IDs as the filter matches them: a list with spaces between, in which no ID has a space.</summary>
    public static string Key(IEnumerable<string> trains) => string.Join(' ', trains.Select(Uri.EscapeDataString));

    public static void Write(Markup html, Timeline timeline, TrackDatabase track)
    {
        IReadOnlyDictionary<int, TrackLayout> layouts = TrackLayout.Of(track);
        var shapes =
            new Dictionary<(int Kind, int Subdivision, string Path, string Arrow, string Label, int X, int Y, string Text), int>();
        int IndexOf(Shape shape)
        {
            var key = ((int)shape.Mark.Kind, shape.Subdivision, shape.Path, shape.Arrow, TerminalText.Escape(shape.Label),
                (int)shape.LabelAt.X, (int)shape.LabelAt.Y, TerminalText.Escape(shape.Mark.Description));
            return shapes.TryAdd(key, shapes.Count) ? shapes.Count - 1 : shapes[key];
        }

        var trains = timeline.Trains.Select(frames => new
        {
            key = Key([frames[0].Train.Id]),
            times = frames.Select(frame => frame.Second),
            frames = frames.Select(frame => Shape.Of(Mark.Of(frame.Train, track), layouts).ConvertAll(IndexOf)).ToArray(),
        }).ToArray();

        // The serializer's default encoder writes < as \u003C, so no text can end the element.
        string json = JsonSerializer.Serialize(new
        {
            kinds = Enum.GetValues<MarkKind>().Select(kind => kind.Name()),
            shapes = shapes.Keys.Select(s => new object[] { s.Kind, s.Subdivision, s.Path, s.Arrow, s.Label, s.X, s.Y, s.Text }),
            trains,
        });
        html.AddTrusted("<script type='application/json' id='timeline'>", json, "</script>");
        html.AddTrusted("<script>", Script, "</script>");
    }
}
