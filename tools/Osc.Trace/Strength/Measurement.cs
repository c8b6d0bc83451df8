using System.Text.Json;
using Microsoft.CodeAnalysis.Text;
using Osc.Trace.Sources;

namespace Osc.Trace.Strength;

/// <summary>Shares out the results of Stryker.NET and Coverlet among the members of the source that they ran on.</summary>
/// <param name="again">Members whose mutants were all killed, and that have not changed since, were not mutated.</param>
internal sealed class Measurement(Checkout measured, StrengthFile earlier, bool again)
{
    private readonly ILookup<string, Declaration> _members =
        new SourceTree(measured).Code.Where(StrengthIndex.IsMeasurable).ToLookup(member => member.File);

    private readonly Dictionary<(Declaration Member, string Branch), bool> _taken = [];
    private readonly List<(Declaration Member, bool Killed)> _mutants = [];
    private readonly List<Declaration> _unbuilt = [];
    private readonly List<Survivor> _survivors = [];
    private readonly HashSet<string> _projects = [];

    /// <summary>Adds a report in the JSON of Stryker.NET.</summary>
    public void AddMutants(string path) => StoredJson.Parse(path, "a Stryker.NET report", root =>
    {
        foreach (JsonProperty file in root.GetProperty("files").EnumerateObject()
            .Where(file => _members.Contains(Relative(file.Name))))
        {
            string name = Relative(file.Name);
            _projects.Add(_members[name].First().Project);
            if (again && _members[name].All(member => Settled(member) is not null))
            {
                // Stryker was told to leave this file out, and then gives a note in place of its source.
                continue;
            }

            var source = SourceText.From(file.Value.GetProperty("source").GetString()!.ReplaceLineEndings("\n"));
            if (source.ToString() != measured.TextOrNull(name))
            {
                throw new InputException($"{path}: it was measured on another version of {name}");
            }

            foreach (JsonElement mutant in file.Value.GetProperty("mutants").EnumerateArray())
            {
                AddMutant(name, source, mutant);
            }
        }

        return true;
    });

    /// <summary>Adds a report in the JSON of Coverlet. A branch is taken if any report says so.</summary>
    public void AddCoverage(string path) => StoredJson.Parse(path, "a Coverlet report", root =>
    {
        var branches =
            from module in root.EnumerateObject()
            from file in module.Value.EnumerateObject()
            from type in file.Value.EnumerateObject()
            from method in type.Value.EnumerateObject()
            from branch in method.Value.GetProperty("Branches").EnumerateArray()
            let member = MemberAt(Relative(file.Name), branch.GetProperty("Line").GetInt32())
            where member is not null
            select (Key: (member, $"{method.Name} {branch.GetProperty("Ordinal")}"), Hits: branch.GetProperty("Hits").GetInt64());
        foreach (var (key, hits) in branches)
        {
            _taken[key] = hits > 0 || _taken.GetValueOrDefault(key);
        }

        return true;
    });

    /// <summary>The projects measured here replace their earlier figures. Other projects keep theirs.</summary>
    public StrengthFile Result()
    {
        if (_projects.Count == 0 || _projects.Except(_taken.Keys.Select(key => key.Member.Project)).Any())
        {
            throw new InputException($"the reports do not give both mutants and branches for a project under {measured.Root}");
        }

        ILookup<Declaration, bool> branches = _taken.ToLookup(pair => pair.Key.Member, pair => pair.Value);
        ILookup<Declaration, bool> mutants = _mutants.ToLookup(pair => pair.Member, pair => pair.Killed);
        Declaration[] members = [.. _members.SelectMany(file => file).Where(member => _projects.Contains(member.Project))];
        IEnumerable<MemberStrength> figures =
            from member in members
            let score = Settled(member)?.Mutants ?? ScoreOf(mutants[member])
            let unbuilt = Settled(member)?.Unbuilt ?? _unbuilt.Count(owner => owner == member)
            select new MemberStrength(member.File, member.Symbol, member.Fingerprint, ScoreOf(branches[member]), score, unbuilt);
        IEnumerable<MemberStrength> others = earlier.Members.Where(member => IsOfAnotherProject(member.File));
        IEnumerable<Survivor> survivors = earlier.Survivors.Where(mutant => IsOfAnotherProject(mutant.File)).Concat(_survivors);
        return new StrengthFile(
            [.. others.Concat(figures).OrderBy(member => member.File, StringComparer.Ordinal)],
            [.. survivors.OrderBy(mutant => mutant.File, StringComparer.Ordinal)]);
    }

    /// <summary>Stryker's patterns for the members that are new, have changed or have survivors.</summary>
    public IEnumerable<string> Unsettled(string project) =>
        from file in _members
        let spans = file.Where(member => member.Project == project && Settled(member) is null)
            .Select(member => $"{{{member.Syntax.SpanStart}..{member.Syntax.Span.End}}}")
        where spans.Any()
        select $"**/{file.Key}{string.Concat(spans)}";

    private static Score ScoreOf(IEnumerable<bool> hits) => new(hits.Count(hit => hit), hits.Count());

    private static LinePosition PositionOf(JsonElement point) =>
        new(point.GetProperty("line").GetInt32() - 1, point.GetProperty("column").GetInt32() - 1);

    private static string OneLine(string code) =>
        string.Join(' ', code.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));

    private static string Short(string code) => code.Length <= 160 ? code : $"{code[..160]}...";

    // A mutant that does not compile is counted apart. Any other that was not shown to be caught has survived.
    private void AddMutant(string file, SourceText source, JsonElement mutant)
    {
        string status = mutant.GetProperty("status").GetString()!;
        if (status == "Ignored" && $"{mutant.GetProperty("statusReason")}".Contains("block already covered"))
        {
            return;
        }

        JsonElement location = mutant.GetProperty("location");
        var span = new LinePositionSpan(PositionOf(location.GetProperty("start")), PositionOf(location.GetProperty("end")));
        Declaration member = MemberAt(file, span.Start.Line + 1)
            ?? throw new InputException($"{file}: the mutant on line {span.Start.Line + 1} is in no member");
        if (status == "CompileError")
        {
            _unbuilt.Add(member);
            return;
        }

        if (Settled(member) is not null)
        {
            return;
        }

        bool killed = status is "Killed" or "Timeout";
        _mutants.Add((member, killed));
        if (!killed)
        {
            string original = OneLine(source.ToString(source.Lines.GetTextSpan(span)));
            string replacement = OneLine(mutant.GetProperty("replacement").GetString()!);
            string id = Fingerprint.Of(member.Symbol, original, replacement)[..6];
            _survivors.Add(new Survivor(id, file, member.Symbol, Short(original), Short(replacement)));
        }
    }

    private MemberStrength? Settled(Declaration member) => earlier.Members.FirstOrDefault(old => again
        && (old.File, old.Symbol, old.Fingerprint) == (member.File, member.Symbol, member.Fingerprint)
        && old.Mutants.Hit == old.Mutants.Of);

    private bool IsOfAnotherProject(string file) => !_projects.Contains(StrengthIndex.ProjectOf(file));

    // A primary constructor lies in no member, and is counted with the first member after it.
    private Declaration? MemberAt(string file, int line) => _members[file].FirstOrDefault(member => line <= member.LastLine);

    private string Relative(string path) =>
        Path.GetRelativePath(measured.Root, Path.GetFullPath(path, measured.Root)).Replace('\\', '/');
}
