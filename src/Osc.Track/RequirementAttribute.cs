namespace Osc;

/// <summary>
/// Links code or a test to a requirement of the safety case: <c>OSC-17</c> for one of the report's, <c>DR-5</c> for a
/// derived one. A requirement with many parts also names the criterion.
/// </summary>
[AttributeUsage(
    AttributeTargets.Class | AttributeTargets.Struct | AttributeTargets.Method | AttributeTargets.Property,
    AllowMultiple = true,
    Inherited = false)]
public sealed class RequirementAttribute(string id, string? criterion = null) : Attribute
{
    public string Id { get; } = id;

    public string? Criterion { get; } = criterion;
}
