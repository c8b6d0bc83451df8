namespace Osc.Trace.Strength;

/// <summary>So many out of so many: branches taken, or mutants killed.</summary>
internal readonly record struct Score(int Hit, int Of)
{
    public static Score Sum(IEnumerable<Score> scores) =>
        scores.Aggregate(default(Score), (sum, score) => new(sum.Hit + score.Hit, sum.Of + score.Of));

    /// <summary>Rounded down, so that only a full score reads 100%.</summary>
    public string WithPercent() => Of == 0 ? "none" : $"{this} ({Hit * 1000L / Of / 10m:0.0}%)";

    public override string ToString() => $"{Hit:N0} of {Of:N0}";
}

/// <summary>The figures of one member, with the fingerprint of the source that they were measured on.</summary>
/// <param name="Unbuilt">Mutants that did not compile. Stryker may drop all those of a method for one of them.</param>
internal sealed record MemberStrength(
    string File, string Symbol, string Fingerprint, Score Branches, Score Mutants, int Unbuilt = 0);

/// <summary>A mutant that no test noticed.</summary>
/// <param name="Id">Stays the same while the member's name and the change do.</param>
internal sealed record Survivor(string Id, string File, string Symbol, string Original, string Replacement);

/// <summary>The last measurement of branch coverage and mutation, which is too slow for CI and so is kept.</summary>
internal sealed record StrengthFile(MemberStrength[] Members, Survivor[] Survivors)
{
    public const string File = "safety-case/strength.json";

    private const string Format = "osc-strength/1";

    public static StrengthFile Read(Checkout checkout) =>
        Path.Exists(checkout.PathOf(File)) ? StoredJson.Read<StrengthFile>(Format, checkout.PathOf(File)) : new([], []);

    public void Write(Checkout checkout) => checkout.Write(File, StoredJson.Write(Format, this));
}
