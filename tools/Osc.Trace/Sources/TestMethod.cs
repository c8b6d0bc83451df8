using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Osc.Trace.Sources;

/// <summary>A test as the runner names it. A test of an abstract class is one for each class that inherits it.</summary>
/// <param name="Links">Those of the method and of its class.</param>
/// <param name="MaySkip">It does not run on every machine.</param>
internal sealed record TestMethod(Declaration Method, Declaration Class, IReadOnlyList<Target> Links, bool MaySkip)
{
    public string Name => $"{Class.Symbol}.{Method.Name}";

    /// <summary>The name as a sentence.</summary>
    public string Title => $"{Class.Symbol}: {Method.Name.Replace('_', ' ')}";

    public string FullName => $"{Class.Namespace}.{Name}".TrimStart('.');

    public static IEnumerable<TestMethod> In(SourceTree sources)
    {
        Declaration[] tests = [.. sources.Declarations.Where(declaration => declaration.IsInTests)];
        Declaration[] classes = [.. tests.Where(declaration => declaration.Syntax is ClassDeclarationSyntax)];
        return from method in tests
               let marker = Declaration.AttributesOn(method.Syntax).FirstOrDefault(IsTestMarker)
               where marker is not null
               from owner in classes.Where(type => type.Syntax == method.Syntax.Parent)
               from runner in Runners(owner, classes)
               select new TestMethod(method, runner, [.. method.Links.Union(owner.Links).Union(runner.Links)], Skips(marker));
    }

    private static bool IsTestMarker(AttributeSyntax attribute) =>
        Declaration.NameOf(attribute) is [.., 'F', 'a', 'c', 't'] or [.., 'T', 'h', 'e', 'o', 'r', 'y'];

    private static bool Skips(AttributeSyntax marker) => Declaration.NameOf(marker) is not ("Fact" or "Theory")
        || marker.ArgumentList?.Arguments.Any(argument => argument.NameEquals?.Name.Identifier.Text == "Skip") == true;

    private static IEnumerable<Declaration> Runners(Declaration type, Declaration[] classes) =>
        type.Syntax.Modifiers.Any(modifier => modifier.IsKind(SyntaxKind.AbstractKeyword))
            ? classes.Where(heir => heir.Project == type.Project && heir.Name != type.Name && BaseOf(heir) == type.Name)
                .SelectMany(heir => Runners(heir, classes))
            : [type];

    private static string? BaseOf(Declaration type) =>
        (((ClassDeclarationSyntax)type.Syntax).BaseList?.Types[0].Type as SimpleNameSyntax)?.Identifier.Text;
}
