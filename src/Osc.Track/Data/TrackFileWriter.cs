using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Json;

namespace Osc.Track;

/// <summary>Writes a subdivision as an <c>osc-track/1</c> file.</summary>
public static class TrackFileWriter
{
    public static byte[] ToUtf8(SubdivisionData subdivision)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer, new JsonWriterOptions { Indented = true, NewLine = "\n" }))
        {
            json.WriteStartObject();
            json.WriteString("format", SubdivisionData.Format);
            json.WriteString("scac", subdivision.Scac);
            json.WriteNumber("subdivision", subdivision.Number);
            json.WriteString("name", subdivision.Name);
            json.WriteNumber("version", subdivision.Version);
            Objects(json, "blocks", subdivision.Blocks, block => Block(json, block));
            Objects(json, "switches", subdivision.Switches, item => Switch(json, item, subdivision.Number));
            Objects(json, "diamonds", subdivision.Diamonds, diamond => Diamond(json, diamond));
            if (!subdivision.GradeSeparations.IsEmpty)
            {
                Objects(json, "gradeSeparations", subdivision.GradeSeparations, separation =>
                {
                    Ref(json, "a", separation.A, subdivision.Number);
                    Ref(json, "b", separation.B, subdivision.Number);
                });
            }

            json.WriteEndObject();
        }

        return [.. buffer.WrittenSpan, (byte)'\n'];
    }

    private static void Block(Utf8JsonWriter json, BlockData block)
    {
        json.WriteNumber("id", block.Id);
        json.WriteString("track", block.Track);
        json.WriteString("lowNode", block.LowNode);
        json.WriteString("highNode", block.HighNode);
        json.WriteNumber("lengthFt", block.Length.Feet);
        json.WriteBoolean("qmb", block.Qmb);
        if (block.Prefix.Length > 0)
        {
            json.WriteString("prefix", block.Prefix);
        }

        if (block.Suffix.Length > 0)
        {
            json.WriteString("suffix", block.Suffix);
        }

        OneLine(json, "mileposts", block.Mileposts, static (line, mark) => line.Append(
            CultureInfo.InvariantCulture, $"{{\"offsetFt\": {mark.Offset.Feet}, \"mp\": \"{new Milepost(mark.Units)}\"}}"));
        if (!block.Geometry.IsEmpty)
        {
            OneLine(json, "geometry", block.Geometry, static (line, point) => line.Append(
                CultureInfo.InvariantCulture, $"[{point.Longitude:0.#########}, {point.Latitude:0.#########}]"));
        }
    }

    private static void Switch(Utf8JsonWriter json, SwitchData item, int home)
    {
        json.WriteString("node", item.Node);
        Ref(json, "facing", item.Facing, home);
        Ref(json, "normal", item.Normal, home);
        Ref(json, "reverse", item.Reverse, home);
        json.WriteNumber("clearanceFt", item.Clearance.Feet);
    }

    private static void Diamond(Utf8JsonWriter json, DiamondData diamond)
    {
        foreach ((string name, DiamondPlace place) in new[] { ("a", diamond.A), ("b", diamond.B) })
        {
            json.WritePropertyName(name);
            json.WriteRawValue(FormattableString.Invariant(
                $"{{\"subdivision\": {place.Block.Subdivision}, \"block\": {place.Block.Block}, \"offsetFt\": {place.Offset.Feet}}}"));
        }

        json.WriteNumber("clearanceFt", diamond.Clearance.Feet);
    }

    private static void Ref(Utf8JsonWriter json, string name, BlockRef block, int home)
    {
        json.WritePropertyName(name);
        if (block.Subdivision == home)
        {
            json.WriteNumberValue(block.Block);
            return;
        }

        json.WriteRawValue(FormattableString.Invariant($"{{\"subdivision\": {block.Subdivision}, \"block\": {block.Block}}}"));
    }

    // Indented, a line of a thousand points would take four thousand lines.
    private static void OneLine<T>(Utf8JsonWriter json, string name, ValueList<T> items, Action<StringBuilder, T> write)
    {
        var line = new StringBuilder("[", capacity: 100);
        for (int i = 0; i < items.Count; i++)
        {
            write(line.Append(i == 0 ? "" : ", "), items[i]);
        }

        json.WritePropertyName(name);
        json.WriteRawValue(line.Append(']').ToString());
    }

    private static void Objects<T>(Utf8JsonWriter json, string name, ValueList<T> items, Action<T> write)
    {
        json.WriteStartArray(name);
        foreach (T item in items)
        {
            json.WriteStartObject();
            write(item);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }
}
