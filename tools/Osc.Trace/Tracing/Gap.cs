namespace Osc.Trace.Tracing;

/// <summary>Something that the safety case claims, or needs, and the checkout does not show.</summary>
/// <param name="Kind">A fixed code, such as <c>no-code</c>.</param>
/// <param name="Subject">An entry's number, with the criterion if there is one; or a symbol or a file.</param>
internal sealed record Gap(string Kind, string Subject, string Detail)
{
    public override string ToString() => $"{Kind}: {Subject}: {Detail}";
}
