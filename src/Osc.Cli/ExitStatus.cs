namespace Osc.Cli;

internal static class ExitStatus
{
    public const int NothingFound = 0;

    public const int Findings = 1;

    public const int UnusableInput = 2;
}
