using System.Buffers;
using System.Text.Json;
using System.Xml;
using System.Xml.Linq;
using Osc.Files;

namespace Osc.Messages;

/// <summary>
/// CAD and Manager messages in XML of the JSON's shape: each key is an element or an attribute. The XML is turned into
/// that JSON, so both meet the same checks.
/// </summary>
public static class OfficeXml
{
    private const int MaxDepth = 8;
    private static readonly string[] PlainLists = ["subdivisions", "afterArrivalOf", "doNotFoulAheadOf", "trains"];
    private static readonly string[] ObjectLists = ["segments", "restrictions"];
    private static readonly XmlReaderSettings Settings = new() { DtdProcessing = DtdProcessing.Prohibit, XmlResolver = null };

    /// <summary>The root element is <c>cad</c>. Throws <see cref="InputException"/> with the cause.</summary>
    public static CadMessage ReadCad(ReadOnlyMemory<byte> xml) => OfficeJson.ReadCad(ToJson(xml, "cad"));

    /// <summary>The root element is <c>manager</c>. Throws <see cref="InputException"/> with the cause.</summary>
    public static ManagerMessage ReadManager(ReadOnlyMemory<byte> xml) => OfficeJson.ReadManager(ToJson(xml, "manager"));

    private static ReadOnlyMemory<byte> ToJson(ReadOnlyMemory<byte> xml, string rootName)
    {
        JsonText.RequireWithinLimit(xml.Length);
        XElement root = Load(xml.ToArray());
        if (!root.Name.LocalName.Equals(rootName, StringComparison.OrdinalIgnoreCase))
        {
            throw new InputException($"the root element must be <{rootName}>, not {PrintableText.Quote(root.Name.LocalName)}");
        }

        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer))
        {
            WriteValue(json, root);
        }

        return buffer.WrittenMemory;
    }

    private static XElement Load(byte[] xml)
    {
        try
        {
            // The depth is checked in a pass of its own, before any tree is built.
            using var scan = XmlReader.Create(new MemoryStream(xml), Settings);
            while (scan.Read())
            {
                if (scan.Depth > MaxDepth)
                {
                    throw new InputException($"the XML is nested deeper than the limit of {MaxDepth}");
                }
            }

            using var reader = XmlReader.Create(new MemoryStream(xml), Settings);
            return XElement.Load(reader);
        }
        catch (XmlException e)
        {
            bool hasDtd = e.Message.Contains("DTD", StringComparison.Ordinal);
            throw new InputException(hasDtd ? "XML with a DTD is refused" : $"not valid XML: {e.Message}", e);
        }
    }

    private static IEnumerable<XAttribute> AttributesOf(XElement element) => element.Attributes().Where(attribute =>
        !attribute.IsNamespaceDeclaration && attribute.Name.NamespaceName != System.Xml.Schema.XmlSchema.InstanceNamespace);

    private static bool HasMembers(XElement element) => element.HasElements || AttributesOf(element).Any();

    private static void RequireNoText(XElement element)
    {
        if (element.Nodes().OfType<XText>().Any(text => !string.IsNullOrWhiteSpace(text.Value)))
        {
            throw new InputException($"the element {PrintableText.Quote(element.Name.LocalName)} holds text beside its members");
        }
    }

    private static void WriteValue(Utf8JsonWriter json, XElement element)
    {
        if (!HasMembers(element))
        {
            json.WriteStringValue(element.Value);
            return;
        }

        RequireNoText(element);
        json.WriteStartObject();
        foreach (XAttribute attribute in AttributesOf(element))
        {
            json.WriteString(attribute.Name.LocalName, attribute.Value);
        }

        foreach (IGrouping<string, XElement> named in element.Elements().GroupBy(child => child.Name.LocalName))
        {
            WriteMember(json, named);
        }

        json.WriteEndObject();
    }

    // Any other element that is repeated becomes a repeated key, which the JSON reader refuses.
    private static void WriteMember(Utf8JsonWriter json, IGrouping<string, XElement> named)
    {
        bool ofObjects = ObjectLists.Contains(named.Key, StringComparer.OrdinalIgnoreCase);
        bool isList = ofObjects || PlainLists.Contains(named.Key, StringComparer.OrdinalIgnoreCase);
        if (isList)
        {
            json.WriteStartArray(named.Key);
        }

        foreach (XElement element in isList ? named.SelectMany(element => EntriesOf(element, ofObjects)) : named)
        {
            if (!isList)
            {
                json.WritePropertyName(named.Key);
            }

            WriteValue(json, element);
        }

        if (isList)
        {
            json.WriteEndArray();
        }
    }

    /// <summary>A list's element either wraps the entries or, once for each, is an entry itself.</summary>
    private static IEnumerable<XElement> EntriesOf(XElement element, bool ofObjects)
    {
        bool wraps = !AttributesOf(element).Any() && (element.HasElements
            ? !ofObjects || element.Elements().All(HasMembers)
            : string.IsNullOrWhiteSpace(element.Value));
        if (wraps)
        {
            RequireNoText(element);
        }

        return wraps ? element.Elements() : [element];
    }
}
