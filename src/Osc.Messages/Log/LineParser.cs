using Osc.Files;

namespace Osc.Messages;

/// <summary>Reads the lines of one log in order, and keeps its time.</summary>
internal sealed class LineParser(Profile profile)
{
    private static readonly string[] InputKeys = ["cad", "manager", "emp", "bos", "tick"];
    private static readonly string[] Keys = ["at", "note", "expect", .. InputKeys];
    private LogEntry? _last;

    /// <summary>The last line that was read without fault was a <c>bos</c> line.</summary>
    public bool LastWasBos { get; private set; }

    public LogLine Parse(RawLine line)
    {
        ReadOnlyMemory<byte> content = line.Content;
        if (line.Fault is not null || content.Span[0] != '{')
        {
            return new BadLine(line.Number, line.Fault ?? "not a JSON object; a title or a remark must start with #");
        }

        try
        {
            LogEntry entry = JsonText.Read(content, item => Read(item, line.Number));
            return _last is not null && entry.At < _last.At
                ? new BadLine(
                    line.Number,
                    $"time runs backwards: {IsoTime.Format(entry.At)} is before {IsoTime.Format(_last.At)} of line {_last.Line}")
                : _last = entry;
        }
        catch (InputException e)
        {
            return new BadLine(line.Number, e.Message);
        }
    }

    private static (string Key, JsonItem Item) OnlyInput(JsonFields fields)
    {
        (string Key, JsonItem Item)? found = null;
        foreach (string key in InputKeys)
        {
            if (fields.Optional(key) is { } item)
            {
                found = found is null
                    ? (key, item)
                    : throw new InputException($"a line holds one message, not both {found.Value.Key} and {key}");
            }
        }

        return found ?? throw new InputException($"a line needs one of the keys {string.Join(", ", InputKeys)}");
    }

    private LogEntry Read(JsonItem line, long number)
    {
        JsonFields fields = line.Fields(Keys);
        DateTimeOffset at = fields["at"].Time();
        (string key, JsonItem item) = OnlyInput(fields);
        Input input = key switch
        {
            "emp" => new EmpInput(item.HexBytes()),
            "bos" => new EmpInput(BosJson.Encode(item, profile, unchecked((uint)number), at)),
            "cad" => OfficeJson.ReadCad(item),
            "manager" => OfficeJson.ReadManager(item),
            _ => item.Flag() ? new Tick() : throw item.Error("must be true"),
        };
        LastWasBos = key == "bos";
        return new(
            number,
            at,
            input,
            fields.Optional("note")?.Text(),
            fields.Optional("expect") is { } expect ? Expectation.Read(expect) : null);
    }
}
