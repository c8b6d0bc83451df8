using Osc.Files;

namespace Osc.Messages;

/// <summary>The words by which profiles and JSON name the values of an enumeration.</summary>
internal sealed class Words<T>(params (string Name, T Value)[] words)
    where T : struct
{
    public string[] Names { get; } = [.. words.Select(word => word.Name)];

    public T ValueOf(string name) => words[Array.IndexOf(Names, name)].Value;

    public string? NameOf(T value) => Array.Find(words, word => word.Value.Equals(value)).Name;

    public T Read(JsonItem item) => ValueOf(item.OneOf(Names));
}

internal static class Words
{
    public static Words<bool> Flag { get; } = new(("false", false), ("true", true));

    public static Words<AuthorityKind> Kind { get; } = new(
        ("unidirectional", AuthorityKind.Unidirectional), ("exclusive", AuthorityKind.Exclusive), ("joint", AuthorityKind.Joint));

    public static Words<TrainType> TrainType { get; } = new(
        ("freight", Messages.TrainType.Freight), ("passenger", Messages.TrainType.Passenger));

    public static Words<OnboardState> State { get; } = new(
        ("initializing", OnboardState.Initializing),
        ("disengaged", OnboardState.Disengaged),
        ("cut-out", OnboardState.CutOut),
        ("active", OnboardState.Active),
        ("restricted", OnboardState.Restricted),
        ("failed", OnboardState.Failed));
}
