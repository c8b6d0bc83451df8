using System.Xml;
using System.Xml.Linq;
using Osc.Trace.Sources;
using Osc.Trace.Tracing;

namespace Osc.Trace.Exports;

/// <summary>
/// Hazards, requirements with their criteria, and conditions in ReqIF, joined by "mitigates" relations. Identifiers
/// come from the entries' numbers, so that a later import updates what an earlier one made.
/// </summary>
internal sealed class ReqIfExport(Assessment assessment, string commit, DateTimeOffset now)
{
    private static readonly XNamespace Ns = "http://www.omg.org/spec/ReqIF/20110401/reqif.xsd";

    private static readonly string[] Columns =
        ["ReqIF.ForeignID", "ReqIF.Name", "ReqIF.Text", "Kind", "Status", "Notes", "Code", "Tests"];

    private readonly Evidence _evidence = assessment.Evidence;
    private readonly string _time = XmlConvert.ToString(now.UtcDateTime, "yyyy-MM-ddTHH:mm:ssZ");

    public XDocument Document()
    {
        Entry[] entries =
            [.. _evidence.Catalog.OfKind(EntryKind.Hazard), .. _evidence.Requirements,
                .. _evidence.Catalog.OfKind(EntryKind.Condition)];
        XElement content = Tag(
            "REQ-IF-CONTENT",
            Tag("DATATYPES", Named("DATATYPE-DEFINITION-STRING", "text", new XAttribute("MAX-LENGTH", 1_000_000))),
            Tag(
                "SPEC-TYPES",
                Named("SPEC-OBJECT-TYPE", "entry", Tag("SPEC-ATTRIBUTES", Columns.Select(Column))),
                Named("SPEC-RELATION-TYPE", "mitigates"),
                Named("SPECIFICATION-TYPE", "document")),
            Tag("SPEC-OBJECTS", entries.SelectMany(Evidence.TargetsOf, Item)),
            Tag("SPEC-RELATIONS", entries.SelectMany(Relations)),
            Tag("SPECIFICATIONS", Named("SPECIFICATION", "Safety case", Type("SPECIFICATION-TYPE", "document"),
                Tag("CHILDREN", entries.Select(Branch)))));
        return new XDocument(Tag("REQ-IF", Tag("THE-HEADER", Header()), Tag("CORE-CONTENT", content)));
    }

    private static XElement Tag(string name, params object?[] content) => new(Ns + name, content);

    private static string Identifier(string name) => $"osc-{name.Replace('/', '_').Replace(' ', '-')}";

    private static XElement Reference(string role, string kind, string name) => Tag(role, Tag($"{kind}-REF", Identifier(name)));

    private static XElement Type(string kind, string name) => Reference("TYPE", kind, name);

    private static XElement Value(string column, string text) => Tag(
        "ATTRIBUTE-VALUE-STRING",
        new XAttribute("THE-VALUE", string.Join('\n', text.Split('\n').Select(TerminalText.Escape))),
        Reference("DEFINITION", "ATTRIBUTE-DEFINITION-STRING", column));

    private XElement Header() => Tag(
        "REQ-IF-HEADER",
        new XAttribute("IDENTIFIER", Identifier("header")),
        Tag("COMMENT", $"Commit {commit}"),
        Tag("CREATION-TIME", _time),
        Tag("REQ-IF-TOOL-ID", "osc-trace"),
        Tag("REQ-IF-VERSION", "1.0"),
        Tag("SOURCE-TOOL-ID", "osc-trace"),
        Tag("TITLE", "Office Safety Checker safety case"));

    private XElement Named(string tag, string name, params object?[] content) => Tag(
        tag, new XAttribute("IDENTIFIER", Identifier(name)), new XAttribute("LAST-CHANGE", _time),
            new XAttribute("LONG-NAME", name), content);

    private XElement Column(string name) =>
        Named("ATTRIBUTE-DEFINITION-STRING", name, Type("DATATYPE-DEFINITION-STRING", "text"));

    private XElement Item(Entry entry, Target target)
    {
        Criterion? part = entry.Criteria.FirstOrDefault(part => part.Name == target.Criterion);
        string[] values =
        [
            $"{target}",
            part?.Name ?? entry.Title,
            part?.Text ?? entry.Text,
            part is null ? $"{entry.Kind}" : "Criterion",
            assessment.StatusOf(target),
            part is null ? string.Join('\n', entry.Fields.Select(field => $"{field.Key}: {field.Value}")) : "",
            string.Join('\n', _evidence.CodeOf(target).Select(code => code.Symbol)),
            string.Join('\n', _evidence.TestsOf(target).Select(test => test.Test.Name)),
        ];
        return Named("SPEC-OBJECT", $"{target}", Tag("VALUES", Columns.Zip(values, Value)), Type("SPEC-OBJECT-TYPE", "entry"));
    }

    private IEnumerable<XElement> Relations(Entry hazard) =>
        from target in hazard.List(Field.MitigatedBy).Distinct()
        where _evidence.Exists(Target.Parse(target))
            && _evidence.Catalog.Find(Target.Parse(target).Id)!.Kind is EntryKind.Requirement or EntryKind.Condition
        select Named(
            "SPEC-RELATION",
            $"{target} mitigates {hazard.Id}",
            Reference("SOURCE", "SPEC-OBJECT", target),
            Reference("TARGET", "SPEC-OBJECT", hazard.Id),
            Type("SPEC-RELATION-TYPE", "mitigates"));

    private XElement Branch(Entry entry) => Node(
        entry.Id, entry.Criteria.Count == 0 ? null : Tag("CHILDREN", Evidence.TargetsOf(entry).Skip(1)
            .Select(part => Node($"{part}", null))));

    private XElement Node(string name, XElement? children) =>
        Named("SPEC-HIERARCHY", $"node {name}", Reference("OBJECT", "SPEC-OBJECT", name), children);
}
