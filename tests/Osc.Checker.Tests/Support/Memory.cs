using System.Collections;
using System.Reflection;

namespace Osc.Checker.Tests;

/// <summary>Reaches into a running checker, to damage it as a fault of the hardware would.</summary>
internal static class Memory
{
    public static T Read<T>(object owner, params string[] path) =>
        (T)path.Aggregate(owner, (at, name) => Field(at, name).GetValue(at)!);

    public static void Write(object owner, string name, object? value) => Field(owner, name).SetValue(owner, value);

    /// <summary>The entries of all the kernel's collections that can be reached from here, whatever their layout.</summary>
    public static int CountEntries(object? owner) => owner switch
    {
        null or string => 0,
        IEnumerable entries => entries.Cast<object>().Sum(entry => 1 + CountEntries(entry)),
        _ when owner.GetType().Assembly == typeof(SafetyChecker).Assembly || owner.GetType().IsGenericType =>
            Fields(owner).Sum(field => CountEntries(field.GetValue(owner))),
        _ => 0,
    };

    private static FieldInfo[] Fields(object owner) =>
        owner.GetType().GetFields(BindingFlags.Instance | BindingFlags.NonPublic | BindingFlags.Public);

    private static FieldInfo Field(object owner, string name) => Fields(owner)
        .Single(field => field.Name == name || field.Name.StartsWith($"<{name}>", StringComparison.Ordinal));
}
