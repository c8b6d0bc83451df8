using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Osc.Trace.Sources;

/// <summary>Every declaration of the checkout, parsed, so that a link in a comment or a string is no link.</summary>
internal sealed class SourceTree
{
    private static readonly string[] Folders = ["src", "tools", "tests"];

    public SourceTree(Checkout checkout)
    {
        Files = [.. Folders.SelectMany(folder => checkout.Files(folder, "*.cs"))];
        Declarations = [.. Files.SelectMany(file => Parse(file, Checkout.ReadText(checkout.PathOf(file))))];
        Code = [.. Declarations.Where(declaration => !declaration.IsInTests)];
    }

    public IReadOnlyList<string> Files { get; }

    public IReadOnlyList<Declaration> Declarations { get; }

    /// <summary>The declarations outside the tests.</summary>
    public IReadOnlyList<Declaration> Code { get; }

    public static IEnumerable<Declaration> Parse(string file, string text) => CSharpSyntaxTree.ParseText(text).GetRoot()
        .DescendantNodes(node => node is CompilationUnitSyntax or BaseNamespaceDeclarationSyntax or BaseTypeDeclarationSyntax)
        .OfType<MemberDeclarationSyntax>()
        .Where(member => member is not (BaseNamespaceDeclarationSyntax or GlobalStatementSyntax))
        .Select(member => new Declaration(file, member));
}
