using Microsoft.CodeAnalysis.CSharp.Syntax;
using Osc.Trace.Sources;

namespace Osc.Trace.Strength;

/// <param name="Stale">The code has changed since, or some of it was never measured.</param>
internal sealed record Figures(Score Branches, Score Mutants, int Unbuilt, bool Stale)
{
    public override string ToString() =>
        $"branches {Branches.WithPercent()}, mutants killed {Mutants.WithPercent()}{(Stale ? ", stale" : "")}";
}

/// <summary>Sets the kept measurement against today's source.</summary>
internal sealed class StrengthIndex(StrengthFile file, SourceTree sources, Catalog catalog)
{
    private readonly ILookup<string, MemberStrength> _byFile = file.Members.ToLookup(member => member.File);

    public StrengthFile File => file;

    public IEnumerable<string> Projects => file.Members.Select(member => ProjectOf(member.File)).Distinct();

    /// <summary>The unit of measurement: what can hold a branch or a mutant.</summary>
    public static bool IsMeasurable(Declaration declaration) =>
        declaration.Syntax is not (BaseTypeDeclarationSyntax or EnumMemberDeclarationSyntax or DelegateDeclarationSyntax);

    /// <summary>The figures of a member, or of all members of a type. Null where its project is not measured.</summary>
    public Figures? Of(Declaration code) => Projects.Contains(code.Project)
        ? Sum(
            [.. _byFile[code.File].Where(member => Within(member.Symbol, code))],
            sources.Code.Where(other => other.File == code.File && Within(other.Symbol, code)))
        : null;

    public Figures OfProject(string project) =>
        Sum([.. file.Members.Where(member => ProjectOf(member.File) == project)],
            sources.Code.Where(code => code.Project == project));

    public IEnumerable<Survivor> SurvivorsIn(Declaration code) =>
        file.Survivors.Where(survivor => survivor.File == code.File && Within(survivor.Symbol, code));

    public Entry? ExplanationOf(Survivor survivor) =>
        catalog.OfKind(EntryKind.Survivor).FirstOrDefault(entry => entry.List(Field.Mutants).Contains(survivor.Id));

    public static string ProjectOf(string path) => path.Split('/').ElementAtOrDefault(1) ?? "";

    private static bool Within(string symbol, Declaration code) =>
        $"{symbol}.".StartsWith($"{code.Symbol}.", StringComparison.Ordinal);

    private static Figures Sum(MemberStrength[] measured, IEnumerable<Declaration> today) => new(
        Score.Sum(measured.Select(member => member.Branches)),
        Score.Sum(measured.Select(member => member.Mutants)),
        measured.Sum(member => member.Unbuilt),
        !measured.Select(member => (member.File, member.Fingerprint)).ToHashSet()
            .SetEquals(today.Where(IsMeasurable).Select(code => (code.File, code.Fingerprint))));
}
