using System.Runtime.CompilerServices;

namespace Osc.Checker;

/// <summary>The range of each setting.</summary>
[Requirement("DR-31")]
internal static class SettingsChecks
{
    private const uint EmpPolynomial = 0x04C11DB7;

    public static IEnumerable<SettingError> Errors(CheckerSettings settings) =>
        Ranges(settings).OfType<SettingError>().Concat(Lists(settings)).Concat(Ric(settings.Ric));

    private static SettingError?[] Ranges(CheckerSettings s) =>
    [
        Within(s.ActiveTrainsInterval, TimeSpan.FromMinutes(1), TimeSpan.FromDays(1)),
        Within(s.EntryLookAhead, TimeSpan.FromMinutes(1), TimeSpan.FromDays(1)),
        Within(s.ViolationWait, TimeSpan.FromSeconds(1), TimeSpan.FromHours(1)),
        Within(s.UnansweredLimit, 1, 100),
        Within(s.AnswerWait, TimeSpan.FromSeconds(1), TimeSpan.FromHours(1)),
        Within(s.BulletinRetention, TimeSpan.FromMinutes(1), TimeSpan.FromDays(365)),
        Within(s.PtceasPerMinute, 1, 100_000_000),
        Within(s.OtherMessagesPerMinute, 1, 100_000_000),
        Within(s.RollupMargin, Length.Zero, Length.FromFeet(52_800)),
        Within(s.OldestMessage, TimeSpan.FromSeconds(1), TimeSpan.FromDays(1)),
        Within(s.ClockLead, TimeSpan.Zero, TimeSpan.FromHours(1)),
        Within(s.SelfTestInterval, TimeSpan.FromSeconds(1), TimeSpan.FromHours(1)),
    ];

    private static SettingError? Within<T>(T value, T min, T max, [CallerArgumentExpression(nameof(value))] string name = "")
        where T : IComparable<T> =>
        value.CompareTo(min) >= 0 && value.CompareTo(max) <= 0
            ? null
            : new SettingError(name[(name.IndexOf('.') + 1)..], $"{value} is outside the range {min} to {max}");

    private static IEnumerable<SettingError> Lists(CheckerSettings settings)
    {
        foreach (int type in CheckerSettings.NeededMessages.Except(settings.Subscription))
        {
            yield return new(nameof(settings.Subscription), $"message {type:00000} is missing, and the rules need it");
        }

        foreach (int type in settings.Subscription.Where(type => type is < 0 or > ushort.MaxValue))
        {
            yield return new(nameof(settings.Subscription), $"{type} is no message type");
        }

        foreach (string address in settings.BosAddresses.Where(address => !EmpAddress.Parse(address).IsBackOffice))
        {
            yield return new(nameof(settings.BosAddresses), $"\"{address}\" is no back-office address, such as xrr.b:bos");
        }

        foreach (SoftwareVersion version in settings.Software)
        {
            if (version.Pattern.Length == 0 || version.Pattern.AsSpan(..^1).Contains('*'))
            {
                yield return new(
                    nameof(settings.Software), $"\"{version.Pattern}\" is not a version, or the start of one and then *");
            }

            if (version.Capability == Capability.Unknown || !Enum.IsDefined(version.Capability))
            {
                yield return new(nameof(settings.Software), $"\"{version.Pattern}\" needs a capability");
            }
        }
    }

    private static IEnumerable<SettingError> Ric(RicSettings ric)
    {
        if (ric.Polynomial == EmpPolynomial || ric.Polynomial % 2 == 0)
        {
            yield return new("Ric.Polynomial", "it must be odd, and differ from the EMP footer's, 04C11DB7");
        }

        if (RicSigner.AlgorithmOf(ric).Compute(KnownAnswers.CheckText) is var check && check != ric.Check)
        {
            yield return new("Ric.Check", $"these parameters give {check:X8} for the text 123456789, not {ric.Check:X8}");
        }
    }
}
