using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Osc.Trace.Sources;

/// <summary>A requirement, or one criterion of it, as an attribute or a hazard names it.</summary>
internal readonly record struct Target(string Id, string? Criterion)
{
    public static Target Parse(string text) => text.Split('/', 2) is [string id, string part] ? new(id, part) : new(text, null);

    public override string ToString() => Criterion is null ? Id : $"{Id}/{Criterion}";
}

/// <summary>A type or a member in a source file.</summary>
internal sealed class Declaration(string file, MemberDeclarationSyntax syntax)
{
    private string? _fingerprint;

    public string File { get; } = file;

    public MemberDeclarationSyntax Syntax { get; } = syntax;

    public string Project => File.Split('/')[1];

    public bool IsInTests => File.StartsWith("tests/", StringComparison.Ordinal);

    public string Name { get; } = NameOf(syntax);

    /// <summary>The name with its enclosing types, such as <c>RollupChecks.LeavesRoom</c>.</summary>
    public string Symbol { get; } = string.Join('.', syntax.AncestorsAndSelf().OfType<MemberDeclarationSyntax>()
        .Where(member => member is not BaseNamespaceDeclarationSyntax).Reverse().Select(NameOf));

    /// <summary>The symbol of the enclosing type.</summary>
    public string Owner => Symbol[..Math.Max(0, Symbol.Length - Name.Length - 1)];

    public string Namespace =>
        string.Join('.', Syntax.Ancestors().OfType<BaseNamespaceDeclarationSyntax>().Reverse().Select(n => n.Name));

    /// <summary>The links on the declaration itself.</summary>
    public IReadOnlyList<Target> Links { get; } = [.. LinksOn(syntax)];

    public int FirstLine => Syntax.GetLocation().GetLineSpan().StartLinePosition.Line + 1;

    public int LastLine => Syntax.GetLocation().GetLineSpan().EndLinePosition.Line + 1;

    public string Place => $"{File}:{FirstLine}";

    /// <summary>Changes with the code, but not with its layout, comments or attributes.</summary>
    public string Fingerprint => _fingerprint ??=
        Trace.Fingerprint.Of(Syntax.DescendantTokens(node => node is not AttributeListSyntax).Select(token => token.Text));

    public static IEnumerable<AttributeSyntax> AttributesOn(MemberDeclarationSyntax member) =>
        member.AttributeLists.SelectMany(list => list.Attributes);

    public static string NameOf(AttributeSyntax attribute) =>
        attribute.Name.GetLastToken().Text.Replace("Attribute", "", StringComparison.Ordinal);

    // An argument that is no string literal is kept as written, and so shows as a link to nothing.
    public static IEnumerable<Target> LinksOn(MemberDeclarationSyntax member) =>
        from attribute in AttributesOn(member)
        where NameOf(attribute) == "Requirement"
        let arguments = attribute.ArgumentList?.Arguments
            .Select(
                argument => argument.Expression is LiteralExpressionSyntax text ? text.Token.ValueText : $"{argument.Expression}")
            .ToArray() ?? []
        select new Target(arguments.ElementAtOrDefault(0) ?? "", arguments.ElementAtOrDefault(1));

    public bool Holds(Declaration other) => File == other.File && Syntax.Span.Contains(other.Syntax.Span);

    /// <summary>The source with its leading comment, unindented, and the number of its first line.</summary>
    public (int Line, string[] Lines) Listing()
    {
        string[] lines = Syntax.ToFullString().TrimEnd().Split('\n');
        int blank = lines.TakeWhile(string.IsNullOrWhiteSpace).Count();
        int indent = lines[blank].TakeWhile(char.IsWhiteSpace).Count();
        int first = Syntax.SyntaxTree.GetLineSpan(Syntax.FullSpan).StartLinePosition.Line + 1 + blank;
        return (first, [.. lines.Skip(blank).Select(line => line[line.Take(indent).TakeWhile(char.IsWhiteSpace).Count()..])]);
    }

    private static string NameOf(MemberDeclarationSyntax member) => member switch
    {
        BaseTypeDeclarationSyntax type => type.Identifier.Text,
        MethodDeclarationSyntax method => method.Identifier.Text,
        PropertyDeclarationSyntax property => property.Identifier.Text,
        EnumMemberDeclarationSyntax value => value.Identifier.Text,
        BaseFieldDeclarationSyntax fields => fields.Declaration.Variables[0].Identifier.Text,
        OperatorDeclarationSyntax operation => $"operator {operation.OperatorToken.Text}",
        ConstructorDeclarationSyntax => "new",
        IndexerDeclarationSyntax => "this[]",
        _ => $"{member.RawKind}",
    };
}
