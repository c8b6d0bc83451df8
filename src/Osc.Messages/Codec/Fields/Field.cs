using System.Text.Json;
using Osc.Files;

namespace Osc.Messages;

/// <summary>One field of a profile: how its value lies on the wire, and how people write it in JSON.</summary>
internal abstract record Field
{
    /// <summary>Dots put it in a group, as in <c>head.track</c>. The one field of a list of plain values has no name.</summary>
    public string Name { get; init; } = "";

    /// <summary>Its <c>type</c> in the profile.</summary>
    public string Type { get; init; } = "";

    public string Note { get; init; } = "";

    /// <summary>The profile's choice of neutral value, if it makes one.</summary>
    public FieldValue Default { get; init; }

    /// <summary>Its width in bytes, for the field tables.</summary>
    public abstract string Size { get; }

    /// <summary>The values that it may hold, for the field tables and for faults.</summary>
    public abstract string Range { get; }

    /// <summary>Reads and checks the value. It throws nothing: a fault is left in the reader.</summary>
    public abstract bool TryRead(ref BodyReader reader, out FieldValue value);

    public abstract void Write(BodyWriter writer, FieldValue value);

    public abstract FieldValue Neutral(Envelope envelope);

    public abstract FieldValue FromJson(JsonItem item);

    public abstract void ToJson(Utf8JsonWriter json, FieldValue value);
}
