using System.Reflection;

namespace Osc.Checker;

/// <summary>
/// The checks for one kind of message. Each is a static method that cites its requirement, and its failures carry that
/// citation. A check that cites none latches the safe state.
/// </summary>
[Requirement("OSC-108")]
internal sealed class Checklist<TCase>(params Action<TCase>[] checks)
    where TCase : Case
{
    private readonly (Action<TCase> Run, ValueList<RequirementAttribute> Cites)[] _checks =
        [.. checks.Select(check => (check, Citations(check)))];

    /// <summary>Runs every check, whatever the earlier ones found.</summary>
    public void Run(TCase c)
    {
        foreach ((Action<TCase> run, ValueList<RequirementAttribute> cites) in _checks)
        {
            c.Citing = cites;
            run(c);
        }
    }

    private static ValueList<RequirementAttribute> Citations(Action<TCase> check)
    {
        ValueList<RequirementAttribute> cites = [.. check.Method.GetCustomAttributes<RequirementAttribute>()];
        SelfCheck.That(!cites.IsEmpty, $"the check {check.Method.Name} cites no requirement");
        return cites;
    }
}
