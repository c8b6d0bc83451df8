using System.Security.Cryptography;
using System.Text;

namespace Osc.Trace;

internal static class Fingerprint
{
    public static string Of(params IEnumerable<string> parts) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', parts))))[..12];

    /// <summary>What a requirement demands and how it is met. Its title and its reason may be reworded freely.</summary>
    public static string Of(Entry requirement) => Of(
    [
        requirement.Text,
        .. requirement.Criteria.Select(criterion => $"{criterion.Name}: {criterion.Text}"),
        requirement[Field.MetBy],
        requirement[Field.Departure],
    ]);
}
