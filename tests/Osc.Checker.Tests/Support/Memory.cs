using System.Reflection;

namespace Osc.Checker.Tests;

/// <summary>Reaches into a running checker, to damage it as a fault of the hardware would.</summary>
internal static class Memory
{
    public static T Read<T>(object owner, params string[] path) =>
        (T)path.Aggregate(owner, (at, name) => Field(at, name).GetValue(at)!);

    public static void Write(object owner, string name, object? value) => Field(owner, name).SetValue(owner, value);

    private static FieldInfo Field(object owner, string name) => owner.GetType()
        .GetFields(BindingFlags.Instance | BindingFlags.NonPublic | BindingFlags.Public)
        .Single(field => field.Name == name || field.Name.StartsWith($"<{name}>", StringComparison.Ordinal));
}
