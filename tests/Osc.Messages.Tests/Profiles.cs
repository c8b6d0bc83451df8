namespace Osc.Messages.Tests;

internal static class Profiles
{
    public const string Second = "docs/profiles/second-railroad.json";

    public static Profile Load(string name) => Profile.Load(Profile.BuiltInNames.Contains(name) ? name : Repository.PathOf(name));

    /// <summary>The text of a profile that extends the reference profile with these members.</summary>
    public static string Extending(string members) =>
        Logs.Json($"{{'format':'osc-profile/1','name':'test','extends':'reference',{members}}}");

    /// <summary>The text of a profile with a further message, 09000, of these fields.</summary>
    public static string WithFields(string fields) => Extending($"'messages':[{{'message':9000,'fields':[{fields}]}}]");

    public static IReadOnlyList<string> FaultsOf(string source)
    {
        Assert.Null(Profile.Check(source, "test", out IReadOnlyList<string> faults));
        return faults;
    }
}
