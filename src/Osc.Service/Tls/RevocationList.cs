using System.Formats.Asn1;
using System.Numerics;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using Osc.Files;

namespace Osc.Service;

/// <summary>
/// A certificate revocation list (RFC 5280) from a local file, which the framework's chain builder cannot take.
/// </summary>
internal sealed class RevocationList
{
    private const int MaxFileBytes = 16 << 20;

    private readonly ReadOnlyMemory<byte> _signedPart;
    private readonly string _algorithm;
    private readonly byte[] _signature;
    private readonly DateTimeOffset? _nextUpdate;
    private readonly HashSet<BigInteger> _serials = [];

    private RevocationList(byte[] der)
    {
        AsnReader outer = new AsnReader(der, AsnEncodingRules.DER).ReadSequence();
        _signedPart = outer.PeekEncodedValue();
        AsnReader list = outer.ReadSequence();
        _algorithm = outer.ReadSequence().ReadObjectIdentifier();
        _signature = outer.ReadBitString(out _);

        if (list.PeekTag() == Asn1Tag.Integer)
        {
            list.ReadInteger();
        }

        list.ReadSequence(); // The algorithm again.
        list.ReadSequence(); // The issuer, which the signature proves.
        ReadTime(list);
        _nextUpdate = ReadTime(list);
        if (list.HasData && list.PeekTag() == Asn1Tag.Sequence)
        {
            for (AsnReader entries = list.ReadSequence(); entries.HasData;)
            {
                _serials.Add(entries.ReadSequence().ReadInteger());
            }
        }
    }

    /// <summary>Reads one DER list, or any number in PEM.</summary>
    public static IReadOnlyList<RevocationList> ReadAll(string path)
    {
        using Stream file = TextFile.OpenBytes(path);
        if (file.Length > MaxFileBytes)
        {
            throw new InputException($"{path}: larger than the limit of {MaxFileBytes:N0} bytes");
        }

        byte[] bytes = new byte[file.Length];
        file.ReadExactly(bytes);
        try
        {
            List<RevocationList> lists = bytes is [0x30, ..] ? [new(bytes)] : FromPem(TextFile.ReadUtf8(path, MaxFileBytes));
            return lists.Count > 0 ? lists : throw new InputException($"{path}: holds no revocation list");
        }
        catch (AsnContentException e)
        {
            throw new InputException($"{path}: a revocation list is damaged: {e.Message}", e);
        }
    }

    /// <summary>
    /// Why the chain cannot be trusted, or null. Each certificate below the root needs a current list from its issuer.
    /// </summary>
    public static string? Check(IReadOnlyList<RevocationList> lists, X509Chain chain, DateTimeOffset now)
    {
        for (int i = 0; i + 1 < chain.ChainElements.Count; i++)
        {
            X509Certificate2 certificate = chain.ChainElements[i].Certificate;
            X509Certificate2 issuer = chain.ChainElements[i + 1].Certificate;
            var serial = new BigInteger(certificate.SerialNumberBytes.Span, isUnsigned: false, isBigEndian: true);
            RevocationList[] issued = [.. lists.Where(list => list.IsSignedBy(issuer))];
            if (issued.Any(list => list._serials.Contains(serial)))
            {
                return $"certificate {certificate.SerialNumber} is revoked";
            }

            if (!issued.Any(list => list._nextUpdate is null || list._nextUpdate > now))
            {
                return $"the revocation file has no current list signed by {issuer.Subject}";
            }
        }

        return null;
    }

    private static List<RevocationList> FromPem(byte[] utf8)
    {
        var lists = new List<RevocationList>();
        for (ReadOnlySpan<char> rest = Encoding.UTF8.GetString(utf8); PemEncoding.TryFind(rest, out PemFields pem);)
        {
            if (rest[pem.Label] is "X509 CRL")
            {
                lists.Add(new RevocationList(Convert.FromBase64String(rest[pem.Base64Data].ToString())));
            }

            rest = rest[pem.Location.End..];
        }

        return lists;
    }

    private static DateTimeOffset? ReadTime(AsnReader reader) =>
        !reader.HasData ? null
        : reader.PeekTag() == Asn1Tag.UtcTime ? reader.ReadUtcTime()
        : reader.PeekTag() == Asn1Tag.GeneralizedTime ? reader.ReadGeneralizedTime()
        : null;

    private bool IsSignedBy(X509Certificate2 issuer)
    {
        HashAlgorithmName? hash = _algorithm switch
        {
            "1.2.840.113549.1.1.11" or "1.2.840.10045.4.3.2" => HashAlgorithmName.SHA256,
            "1.2.840.113549.1.1.12" or "1.2.840.10045.4.3.3" => HashAlgorithmName.SHA384,
            "1.2.840.113549.1.1.13" or "1.2.840.10045.4.3.4" => HashAlgorithmName.SHA512,
            _ => null,
        };
        using RSA? rsa = issuer.GetRSAPublicKey();
        using ECDsa? curve = issuer.GetECDsaPublicKey();
        return hash is { } name
            && (rsa?.VerifyData(_signedPart.Span, _signature, name, RSASignaturePadding.Pkcs1)
                ?? curve?.VerifyData(_signedPart.Span, _signature, name, DSASignatureFormat.Rfc3279DerSequence)
                ?? false);
    }
}
