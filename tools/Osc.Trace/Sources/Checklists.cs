using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Osc.Trace.Sources;

/// <summary>An item of a checklist.</summary>
/// <param name="Methods">What it names: none, where it is a lambda or cannot be found.</param>
internal sealed record Rule(Declaration Checklist, string Written, IReadOnlyList<Declaration> Methods);

/// <summary>Finds the kernel's rules: the methods listed in a field or property of type <c>Checklist</c>.</summary>
internal static class Checklists
{
    public static IEnumerable<Rule> RulesIn(SourceTree sources) =>
        from list in sources.Code
        from item in Items(InitializerOf(list.Syntax))
        let named = Resolve(item, list, sources)
        where !named.Any(other => InitializerOf(other.Syntax) is not null)
        select new Rule(list, $"{item}", named);

    private static ExpressionSyntax? InitializerOf(MemberDeclarationSyntax member) => member switch
    {
        FieldDeclarationSyntax field when IsChecklist(field.Declaration.Type) =>
            field.Declaration.Variables[0].Initializer?.Value,
        PropertyDeclarationSyntax property when IsChecklist(property.Type) =>
            property.Initializer?.Value ?? property.ExpressionBody?.Expression,
        _ => null,
    };

    private static bool IsChecklist(TypeSyntax type) => type is SimpleNameSyntax { Identifier.Text: "Checklist" };

    private static IEnumerable<ExpressionSyntax> Items(SyntaxNode? node) => node switch
    {
        null or TypeSyntax and not IdentifierNameSyntax => [],
        IdentifierNameSyntax or MemberAccessExpressionSyntax or LambdaExpressionSyntax => [(ExpressionSyntax)node],
        InvocationExpressionSyntax call => Items(call.ArgumentList),
        _ => node.ChildNodes().SelectMany(Items),
    };

    // A bare name is the list's own member if there is one, and otherwise came by "using static".
    private static Declaration[] Resolve(ExpressionSyntax item, Declaration list, SourceTree sources)
    {
        Declaration[] Named(string symbol) =>
        [
            .. sources.Code.Where(other => other.Project == list.Project
                && other.Syntax is not BaseTypeDeclarationSyntax
                && $".{other.Symbol}".EndsWith($".{symbol}", StringComparison.Ordinal)),
        ];

        return Named($"{list.Owner}.{item}") is { Length: > 0 } own ? own : Named($"{item}");
    }
}
