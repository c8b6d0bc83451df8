using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Serialization;
using Osc.Files;

namespace Osc.Checker;

/// <summary>
/// The checker's state as JSON, by which it moves to other track data. Snapshots of the first format hold it too, so a property
/// that is renamed or removed needs a new version and a migration.
/// </summary>
[Requirement("OSC-85")]
public static class StateSnapshot
{
    public const string Format = "osc-state/1";

    private static readonly JsonSerializerOptions Writing = Options(null);
    private static readonly ConditionalWeakTable<TrackDatabase, JsonSerializerOptions> Reading = [];

    /// <exception cref="InvalidOperationException">A record has been damaged in memory since the checker made it.</exception>
    public static byte[] Write(CheckerState state)
    {
        state.ThrowIfDamaged();
        return JsonSerializer.SerializeToUtf8Bytes(new Snapshot(Format, state), Writing);
    }

    /// <summary>Any one of the state's records, such as an archived PTCEA.</summary>
    public static byte[] WriteRecord<T>(T record) => JsonSerializer.SerializeToUtf8Bytes(record, Writing);

    /// <exception cref="InputException">It is damaged, of another format, or names track that the track data lacks.</exception>
    public static CheckerState Read(ReadOnlySpan<byte> utf8, TrackDatabase track)
    {
        try
        {
            Snapshot? snapshot = JsonSerializer.Deserialize<Snapshot>(utf8, Reading.GetValue(track, Options));
            return snapshot?.Format == Format ? snapshot.State : throw new JsonException($"this version reads {Format} only");
        }
        catch (Exception e) when (e is JsonException or FormatException or InvalidOperationException)
        {
            throw new InputException($"the checker's saved state cannot be read: {e.Message}", e);
        }
    }

    private static JsonSerializerOptions Options(TrackDatabase? track) => new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        IgnoreReadOnlyProperties = true,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
        Converters =
        {
            new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower),
            new ValueListConverterFactory(),
            new Through<Length, long>(length => length.MicroFeet, microFeet => new Length(microFeet)),
            new Through<Milepost, string>(milepost => milepost.ToString(), Milepost.Parse),
            new Through<Route, ValueList<Segment>>(route => route.Segments, segments => RouteOf(track!, segments)),
            new Through<Extent, IEnumerable<long[]>>(
                NumbersOf, numbers => Extent.Of(numbers.Select(stretch => StretchOf(track!, stretch)))),
        },
    };

    private static Route RouteOf(TrackDatabase track, ValueList<Segment> segments) =>
        track.FindRoute(segments, []) ?? throw new JsonException($"{segments} is not a route on this track data");

    private static IEnumerable<long[]> NumbersOf(Extent extent) => extent.Stretches.Select(
        stretch =>
            new[] { stretch.Block.Subdivision.Number, stretch.Block.Data.Id, stretch.Low.MicroFeet, stretch.High.MicroFeet });

    private static Stretch StretchOf(TrackDatabase track, long[] numbers) =>
        numbers is [>= 0 and <= SubdivisionData.MaxNumber, >= 0 and <= BlockData.MaxId, >= 0 and long low, long high]
        && track.FindBlock(new BlockRef((int)numbers[0], (int)numbers[1])) is { } block && low < high
        && high <= block.End.MicroFeet
            ? new Stretch(block, new Offset(low), new Offset(high))
            : throw new JsonException($"[{string.Join(", ", numbers)}] is not part of a block of this track data");

    private sealed record Snapshot(string Format, CheckerState State);

    /// <summary>Stores a value as another that is simpler.</summary>
    private sealed class Through<T, TStored>(Func<T, TStored> store, Func<TStored, T> restore) : JsonConverter<T>
    {
        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            restore(JsonSerializer.Deserialize<TStored>(ref reader, options) ?? throw new JsonException("a value is null"));

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
            JsonSerializer.Serialize(writer, store(value), options);
    }

    private sealed class ValueListConverterFactory : JsonConverterFactory
    {
        public override bool CanConvert(Type typeToConvert) =>
            typeToConvert.IsGenericType && typeToConvert.GetGenericTypeDefinition() == typeof(ValueList<>);

        public override JsonConverter CreateConverter(Type typeToConvert, JsonSerializerOptions options) =>
            (JsonConverter)Activator.CreateInstance(
                typeof(ValueListConverter<>).MakeGenericType(typeToConvert.GetGenericArguments()))!;
    }

    private sealed class ValueListConverter<T> : JsonConverter<ValueList<T>>
    {
        public override ValueList<T> Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            var item = (JsonConverter<T>)options.GetConverter(typeof(T));
            var items = new List<T>();
            if (reader.TokenType != JsonTokenType.StartArray)
            {
                throw new JsonException("a list was expected");
            }

            while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
            {
                items.Add(item.Read(ref reader, typeof(T), options) ?? throw new JsonException("an entry of a list is null"));
            }

            return [.. items];
        }

        public override void Write(Utf8JsonWriter writer, ValueList<T> value, JsonSerializerOptions options)
        {
            var item = (JsonConverter<T>)options.GetConverter(typeof(T));
            writer.WriteStartArray();
            foreach (T entry in value)
            {
                item.Write(writer, entry, options);
            }

            writer.WriteEndArray();
        }
    }
}
