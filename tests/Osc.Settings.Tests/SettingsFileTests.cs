using System.Text;
using Osc.Messages;

namespace Osc.Settings.Tests;

public sealed class SettingsFileTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void With_no_file_the_kernels_defaults_hold() =>
        Assert.Equal(new CheckerSettings(), OscSettings.Read(SettingsFile.Open(null, Variables())).Checker);

    [Fact]
    public void Spelling_and_encoding_are_forgiven()
    {
        const string Text = "{ // ours\r\n \" Checker \": { \"ROLLUPMARGINFT\": \"500\", \"requireManager\": \"True\", }, }";
        string path = _folder.Write("osc.json", [.. Encoding.Unicode.GetPreamble(), .. Encoding.Unicode.GetBytes(Text)]);

        CheckerSettings read = OscSettings.Read(SettingsFile.Open(path, Variables())).Checker;

        Assert.Equal(new CheckerSettings { RollupMargin = Length.FromFeet(500), RequireManager = true }, read);
    }

    [Fact]
    [Requirement("DR-31")]
    public void Every_error_is_listed_under_its_key()
    {
        IReadOnlyList<string> errors = Errors(
            """
            { "format": "osc-settings/2", "cheker": {}, "profile": { "file": "absent.json" },
              "checker": { "violationWaitSecond": 5, "unansweredLimit": 0, "requireManager": "perhaps", "clockLeadSeconds": 1,
                           "ClockLeadSeconds": 2, "software": [{ "pattern": "A" }, { "pattern": "B", "capability": "qbm" }] },
              "ric": { "polynomial": "04C11DB7", "initial": 12345678 } }
            """,
            "OSC_CHECKER_ANSWER_WAIT_SECONDS=0", "OSC_CHECKER_COLOUR=red", "OSC_RIK_SECRET=x", "OSC_ACCESS_KEY=not ours");

        string[] expected =
        [
            "format: this release reads osc-settings/1", "cheker: no such setting; did you mean \"checker\"?",
            "checker.violationWaitSecond: no such setting; did you mean \"violationWaitSeconds\"?",
            "checker.unansweredLimit: 0 is outside the range 1 to 100", "checker.requireManager: expected true or false",
            "checker.ClockLeadSeconds: it is given twice", "checker.software[0]: the key \"capability\" is missing",
            "checker.software[1].capability: unknown value \"qbm\"", "ric.polynomial: it must be odd",
            "ric.initial: expected eight hex digits", "profile.file: ", "OSC_CHECKER_ANSWER_WAIT_SECONDS: ",
            "OSC_CHECKER_COLOUR: no such setting", "OSC_RIK_SECRET: no such setting; did you mean \"OSC_RIC_SECRET\"?",
        ];
        Assert.All(expected, part => Assert.Single(errors, error => error.Contains(part, StringComparison.Ordinal)));
        Assert.DoesNotContain(errors, error => error.Contains("ACCESS_KEY", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("OSC_CHECKER_ROLLUP_MARGIN_FT=250")]
    [InlineData("OSC_Checker__RollupMarginFt=250")]
    public void A_variable_overrides_the_file(string variable) =>
        Assert.Equal(Length.FromFeet(250), Read("""{"checker":{"rollupMarginFt":500}}""", variable).RollupMargin);

    [Fact]
    public void Two_variables_for_one_setting_are_refused() =>
        Assert.Contains("set the same setting", Assert.Single(Errors("{}", "OSC_RIC_SECRET=a", "OSC_RIC__SECRET=b")));

    [Theory]
    [InlineData("xrr.b:one, xrr.b:two")]
    [InlineData("""["xrr.b:one","xrr.b:two"]""")]
    public void A_variable_can_hold_a_list(string value) =>
        Assert.Equal(["xrr.b:one", "xrr.b:two"], Read("{}", $"OSC_CHECKER_BOS_ADDRESSES={value}").BosAddresses.ToArray());

    [Theory]
    [InlineData("""{"ric":{"secret":"inline"}}""", "OTHER=", "inline")]
    [InlineData("""{"ric":{"secretFile":"secret.txt"}}""", "OTHER=", "from the file")]
    [InlineData("""{"ric":{"secretFile":"secret.txt"}}""", "OSC_RIC_SECRET=[variable", "[variable")]
    public void The_secret_comes_from_the_settings_a_file_or_the_environment(string json, string variable, string expected)
    {
        _folder.Write("secret.txt", "from the file\r\n");

        Assert.Equal(expected, Encoding.UTF8.GetString(Read(json, variable).Ric.Secret.AsSpan()));
    }

    [Theory]
    [InlineData("""{"ric":{"secret":"7391","secretFile":"secret.txt"}}""", "not both")]
    [InlineData("""{"ric":{"secret":7391}}""", "expected text in quotes")]
    [InlineData("""{"ric":{"secrt":"7391"}}""", "no such setting")]
    [InlineData("""{"ric":"7391"}""", "expected an object")]
    [InlineData("""{"ric":{"secret":t7391}}""", "line 1, column 19: not valid JSON")]
    [InlineData("""{"ric":{"secret":"7391","secretFingerprint":"00"}}""", "it is another one")]
    [InlineData("""{"ric":{"secret":" "}}""", "the secret is empty")]
    [InlineData("""{"ric":{"secretFile":"absent"}}""", "no such file")]
    public void A_faulty_secret_is_refused_and_never_quoted(string json, string cause)
    {
        string message =
            Assert.ThrowsAny<Exception>(() => Read(json)).Message.Replace(_folder.Path, "", StringComparison.Ordinal);

        Assert.Contains(cause, message);
        Assert.DoesNotContain("7391", message);
    }

    [Theory]
    [InlineData("""{"profile":{"name":"Back-Office"}}""")]
    [InlineData("""{"profile":{"file":"ours.json"}}""")]
    public void The_profile_is_a_built_in_one_or_a_file_beside_the_settings(string json)
    {
        _folder.Write("ours.json", Profile.ReadSource("back-office"));

        Assert.Equal(Profile.Load("back-office").Fingerprint, OscSettings.Load(Open(json)).Profile.Fingerprint);
    }

    [Fact]
    public void The_service_reads_its_own_sections_and_other_commands_pass_over_them()
    {
        const string Json = """{"http":{"port":80},"links":[{"port":1},{"port":2,"prot":3}]}""";
        SettingsFile file = Open(Json, "OSC_LINKS__0__PORT=9");

        Assert.Equal(80, file.Section("http").Whole("port", 0, 0, 99));
        Assert.Equal([9, 2], file.Sections("links").Select(link => link.Whole("port", 0, 0, 99)).ToArray());
        Assert.Contains(
            "links[1].prot: no such setting", Assert.Single(Assert.Throws<SettingsException>(file.ThrowIfWrong).Errors));
        Assert.Equal(new CheckerSettings(), Read(Json, "OSC_HTTP_PORT=1"));
    }

    private static Dictionary<string, string> Variables(params string[] variables) =>
        variables.Select(variable => variable.Split('=', 2)).ToDictionary(parts => parts[0], parts => parts[1]);

    private SettingsFile Open(string json, params string[] variables) =>
        SettingsFile.Open(_folder.Write("osc.json", json), Variables(variables));

    private CheckerSettings Read(string json, params string[] variables) => OscSettings.Load(Open(json, variables)).Checker;

    private IReadOnlyList<string> Errors(string json, params string[] variables) =>
        Assert.Throws<SettingsException>(() => Read(json, variables)).Errors;
}
