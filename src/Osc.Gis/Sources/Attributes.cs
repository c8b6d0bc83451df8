using Osc.Files;

namespace Osc.Gis;

/// <summary>A feature's attributes, as text. Letter case and spaces round a name do not matter.</summary>
internal sealed class Attributes
{
    private readonly Dictionary<string, string> _values = new(StringComparer.OrdinalIgnoreCase);
    private readonly string _place;
    private readonly HashSet<string>? _contradicted;

    /// <param name="place">The file and feature, for an error to name.</param>
    public Attributes(string place, IEnumerable<(string Name, string? Value)> values)
    {
        _place = place;
        foreach ((string name, string value) in values.Select(item => (item.Name.Trim(), item.Value?.Trim() ?? "")))
        {
            if (!_values.TryAdd(name, value) && _values[name] != value)
            {
                (_contradicted ??= new(StringComparer.OrdinalIgnoreCase)).Add(name);
            }
        }
    }

    public IEnumerable<string> Names => _values.Keys;

    /// <summary>The value, or "" where there is none. A repeated attribute is an error only if it is used.</summary>
    public string this[string? name] => name is null ? ""
        : _contradicted?.Contains(name.Trim()) == true
            ? throw new InputException($"{_place}: \"{name}\" is given twice, with two values")
        : _values.GetValueOrDefault(name.Trim(), "");

    public bool Has(string name) => _values.ContainsKey(name.Trim());
}
