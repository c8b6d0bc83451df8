using System.Buffers;
using System.Globalization;
using Osc.Files;

namespace Osc.Messages;

public enum AddressKind
{
    Empty,
    Locomotive,
    BackOffice,
    Wayside,
    VirtualRemote,

    /// <summary>Outside the grammar. A message with such an address is malformed.</summary>
    Invalid,
}

/// <summary>An EMP source or destination, by the grammar of S-9354 Appendix A. Letter case carries no meaning.</summary>
public sealed record EmpAddress
{
    /// <summary>The standard's 64 bytes include the terminator.</summary>
    public const int MaxLength = 63;

    private const string Alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
    private static readonly SearchValues<char> Letters = SearchValues.Create(Alphabet);
    private static readonly SearchValues<char> NameCharacters = SearchValues.Create(Alphabet + "0123456789.");

    private EmpAddress(string text, AddressKind kind, Locomotive? locomotive = null) =>
        (Text, Kind, Locomotive) = (text, kind, locomotive);

    public static EmpAddress Empty { get; } = new("", AddressKind.Empty);

    /// <summary>As it was written. That of an invalid address may hold any character.</summary>
    public string Text { get; }

    public AddressKind Kind { get; }

    public Locomotive? Locomotive { get; }

    public bool IsBackOffice => Kind == AddressKind.BackOffice;

    public static EmpAddress Of(Locomotive locomotive) =>
        Parse($"{locomotive.Owner}.l.{locomotive.Initials}.{locomotive.Number}:itc".ToLowerInvariant());

    public static EmpAddress BackOfficeOf(string owner) => Parse($"{owner.ToLowerInvariant()}.b:bos");

    /// <summary>Never throws: text outside the grammar gives <see cref="AddressKind.Invalid"/>.</summary>
    public static EmpAddress Parse(string text)
    {
        if (text.Length == 0)
        {
            return Empty;
        }

        int colon = text.IndexOf(':');
        if (text.Length > MaxLength || colon < 0 || text.AsSpan(colon + 1).ContainsAnyExcept(NameCharacters))
        {
            return new(text, AddressKind.Invalid);
        }

        ReadOnlySpan<char> network = text.AsSpan(0, colon);
        int count = network.Count('.') + 1;
        ReadOnlySpan<char> last = network[(network.LastIndexOf('.') + 1)..];
        ReadOnlySpan<char> owner = TakePart(ref network), asset = TakePart(ref network), initials = TakePart(ref network);
        return (IsLetters(owner, 2) && asset is [char letter] ? char.ToLowerInvariant(letter) : '?', count) switch
        {
            ('b', 2) => new(text, AddressKind.BackOffice),
            ('w', 3) when IsNumber(last, 6) => new(text, AddressKind.Wayside),
            ('v', 3) when IsNumber(last, 1) => new(text, AddressKind.VirtualRemote),
            ('l', 4) when IsNumber(last, 1) && IsLetters(initials, 1) => OfUnit(text, owner, initials, last),

            // The standard's first example leaves out initials that are the owner's.
            ('l', 3) when IsNumber(last, 1) => OfUnit(text, owner, owner, last),
            _ => new(text, AddressKind.Invalid),
        };
    }

    public override string ToString() => Text;

    private static ReadOnlySpan<char> TakePart(scoped ref ReadOnlySpan<char> rest)
    {
        int dot = rest.IndexOf('.');
        ReadOnlySpan<char> part = dot < 0 ? rest : rest[..dot];
        rest = dot < 0 ? [] : rest[(dot + 1)..];
        return part;
    }

    private static EmpAddress OfUnit(
        string text, ReadOnlySpan<char> owner, ReadOnlySpan<char> initials, ReadOnlySpan<char> number) =>
        new(
            text,
            AddressKind.Locomotive,
            new Locomotive(Upper(owner), Upper(initials), int.Parse(number, CultureInfo.InvariantCulture)));

    private static string Upper(ReadOnlySpan<char> letters)
    {
        Span<char> upper = stackalloc char[letters.Length];
        letters.ToUpperInvariant(upper);
        return CommonText.Of(upper);
    }

    private static bool IsLetters(ReadOnlySpan<char> text, int least) =>
        text.Length >= least && text.Length <= 4 && !text.ContainsAnyExcept(Letters);

    private static bool IsNumber(ReadOnlySpan<char> text, int least) =>
        text.Length >= least && text.Length <= 6 && !text.ContainsAnyExceptInRange('0', '9');
}
