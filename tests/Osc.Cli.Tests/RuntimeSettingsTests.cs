using System.Text.Json.Nodes;

namespace Osc.Cli.Tests;

[Requirement("OSC-103")]
public sealed class RuntimeSettingsTests
{
    private const string Prefix = "System.GC.";

    // The runtime passes over a key that it does not know, without a word.
    [Fact]
    public void Every_setting_for_the_garbage_collector_is_one_that_the_runtime_has()
    {
        JsonNode config = JsonNode.Parse(File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "osc.runtimeconfig.json")))!;
        string[] given = [.. config["runtimeOptions"]!["configProperties"]!.AsObject()
            .Select(setting => setting.Key).Where(key => key.StartsWith(Prefix, StringComparison.Ordinal))];
        string[] known =
            [.. GC.GetConfigurationVariables().Keys.Select(name => Prefix + name.Replace("GC", "", StringComparison.Ordinal))];

        Assert.NotEmpty(given);
        Assert.All(given, key => Assert.Contains(key, known));
        Assert.DoesNotContain(Prefix + "Gen0Size", known);
    }
}
