using System.Text.Json;
using Osc.Files;

namespace Osc.Messages;

/// <summary>A number that stands for a word: <c>enum</c>, or <c>flag</c>, whose words are false and true.</summary>
/// <param name="Choices">Several numbers may share a word; the first of them encodes it.</param>
internal sealed record ChoiceField(int Width, ImmutableArray<(long Number, string Word)> Choices) : Field
{
    public override string Size => $"{Width}";

    public override string Range => string.Join(", ", Choices.Select(choice => $"{choice.Number} {choice.Word}"));

    private bool IsFlag => Type == "flag";

    public override bool TryRead(ref BodyReader reader, out FieldValue value)
    {
        value = default;
        if (!reader.TryNumber(Width, out long number))
        {
            return false;
        }

        foreach ((long known, string word) in Choices)
        {
            if (known == number)
            {
                value = new FieldValue(number, word);
                return true;
            }
        }

        return reader.Fail($"{number} is out of range: the field may hold {Range}");
    }

    public override void Write(BodyWriter writer, FieldValue value) => writer.Number(
        value.Text is not { } word
            ? value.Number
            : NumberOf(word) ?? throw writer.Error($"the profile has no number for \"{word}\""),
        Width);

    public override FieldValue Neutral(Envelope envelope) => FieldValue.Of(IsFlag ? "false" : Choices[0].Word);

    // A number in place of an enumeration's word is the number on the wire, valid or not.
    public override FieldValue FromJson(JsonItem item) =>
        IsFlag ? FieldValue.Of(Words.Flag.NameOf(item.Flag())!)
        : item.Element.ValueKind == JsonValueKind.Number ? new FieldValue(NumberField.Units(item, 1))
        : FieldValue.Of(item.OneOf([.. Choices.Select(choice => choice.Word).Distinct()]));

    public override void ToJson(Utf8JsonWriter json, FieldValue value)
    {
        if (value.Text is null)
        {
            json.WriteNumberValue(value.Number);
        }
        else if (IsFlag)
        {
            json.WriteBooleanValue(Words.Flag.ValueOf(value.Text));
        }
        else
        {
            json.WriteStringValue(value.Text);
        }
    }

    private long? NumberOf(string word) =>
        Choices.Where(choice => choice.Word == word).Select(choice => (long?)choice.Number).FirstOrDefault();
}
