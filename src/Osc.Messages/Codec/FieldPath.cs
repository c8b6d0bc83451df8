namespace Osc.Messages;

/// <summary>Builds names such as <c>segments[0].track</c>.</summary>
internal static class FieldPath
{
    public static string Join(string outer, string inner) =>
        outer.Length == 0 || inner.Length == 0 || inner[0] == '[' ? outer + inner : $"{outer}.{inner}";
}
