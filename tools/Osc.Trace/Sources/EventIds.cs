using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Osc.Trace.Sources;

/// <summary>The members of the <c>EventId</c> enumeration, and the places that name them.</summary>
internal sealed class EventIds
{
    private const string Enumeration = "EventId";

    private readonly Dictionary<string, string> _byMember = [];

    public EventIds(SourceTree sources)
    {
        int number = -1;
        foreach (Declaration member in sources.Code.Where(member => member.Owner == Enumeration))
        {
            if (member.Syntax is EnumMemberDeclarationSyntax value)
            {
                number = value.EqualsValue?.Value is LiteralExpressionSyntax { Token.Value: int given } ? given : number + 1;
                _byMember[member.Name] = $"OSC-EVNT-{number:00}";
            }
        }
    }

    public IEnumerable<string> All => _byMember.Values;

    public IEnumerable<string> NamedIn(Declaration declaration) =>
        declaration.Syntax.DescendantNodes().Select(EventOf).OfType<string>().Distinct();

    // To expect that an event is absent does not raise it.
    private string? EventOf(SyntaxNode node) => node switch
    {
        MemberAccessExpressionSyntax access when access.Expression.GetLastToken().Text == Enumeration && !IsDenied(node) =>
            _byMember.GetValueOrDefault(access.Name.Identifier.Text),
        LiteralExpressionSyntax { Token.Value: string text } when _byMember.ContainsValue(text) && !IsDenied(node) => text,
        _ => null,
    };

    private static bool IsDenied(SyntaxNode node) => node.Ancestors().OfType<InvocationExpressionSyntax>()
        .Any(call => call.Expression.GetLastToken().Text is "DoesNotContain" or "NotEqual");
}
