using System.Text.Json;

namespace Osc.Checker;

/// <summary>How the kernel's enumerations are spelt in output.</summary>
public static class Names
{
    /// <summary>In lower case with hyphens: <c>protected-track</c>.</summary>
    public static string Name<T>(this T value)
        where T : struct, Enum => Spelt<T>.Names[value];

    /// <summary><c>OSC-EVNT-05</c>.</summary>
    public static string Code(this EventId id) => $"OSC-EVNT-{(int)id:00}";

    private static class Spelt<T>
        where T : struct, Enum
    {
        public static readonly Dictionary<T, string> Names =
            Enum.GetValues<T>()
                .ToDictionary(value => value, value => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString()));
    }
}
