using System.Buffers;
using System.Text.Json;
using Osc.Files;
using Osc.Track;

namespace Osc.Messages;

/// <summary>
/// CAD and Manager messages in JSON. Reading throws <see cref="InputException"/>, which names the key and the cause.
/// </summary>
public static class OfficeJson
{
    private static readonly Shapes<CadMessage> Cad = new()
    {
        { "train-activation", ["train", "subdivisions", "lengthFt"], Activation },
        { "train-termination", ["train"], m => new TrainTermination(m["train"].Train()) },
        {
            "authority",
            ["authority", "train", "kind", "segments", "modification", "restrictedSpeed", .. OfficeValues.ConditionKeys], Request
        },
        { "authority-void", ["authority", "train", "scac", "subdivisions"], VoidRequest },
        { "authority-confirmation", ["train", "authority", "child", "void"], Confirmation },
        {
            "rollup", ["train", "authority", "child", "from"],
            m => new CadRollup(m["train"].Train(), m.Id(), m["from"].Location())
        },
        { "block-entry", ["train", "granted"], m => new BlockEntry(m["train"].Train(), m["granted"].Flag()) },
        {
            "switching-limits", ["train", "segments"],
            m => new SwitchingLimits(m["train"].Train(), m["segments"].Limits(OfficeValues.Segment))
        },
        { "switching-limits-cancellation", ["train"], m => new SwitchingLimitsCancellation(m["train"].Train()) },
        {
            "bulletin",
            [
                "bulletin", "bulletinType", "segments", "direction", "effective", "expires", "restrictions", "dotId",
                "timeToComplySeconds",
            ],
            Bulletin
        },
        { "bulletin-cancellation", ["bulletin"], m => new CadBulletinCancellation(m["bulletin"].Reference()) },
        {
            "bulletin-confirmation", ["train", "bulletin"],
            m => new CadBulletinConfirmation(m["train"].Train(), m["bulletin"].Reference())
        },
        { "protection-release", ["train"], m => new ProtectionRelease(m["train"].Train()) },
        { "active-trains", ["trains"], m => new ActiveTrains(m["trains"].List(MessageLimits.ActiveTrains, OfficeValues.Train)) },
    };

    private static readonly Shapes<ManagerMessage> Manager = new()
    {
        {
            "ptcea",
            [
                "train", "authority", "child", "reason", "kind", "authorityType", "restrictedSpeed", "segments",
                .. OfficeValues.ConditionKeys,
            ],
            Ptcea
        },
        {
            "following-move",
            ["leading", "following", "active"],
            m => new FollowingMove(m["leading"].Train(), m["following"].Train(), m["active"].Flag())
        },
    };

    public static CadMessage ReadCad(JsonItem item) => Cad.Read(item);

    public static ManagerMessage ReadManager(JsonItem item) => Manager.Read(item);

    public static CadMessage ReadCad(ReadOnlyMemory<byte> utf8) => JsonText.Read(utf8, ReadCad);

    public static ManagerMessage ReadManager(ReadOnlyMemory<byte> utf8) => JsonText.Read(utf8, ReadManager);

    /// <summary>Writes a <see cref="CadMessage"/> or a <see cref="ManagerMessage"/> as one object.</summary>
    public static void Write(Utf8JsonWriter json, Input message) => new OfficeWriter(json).Write(message);

    public static byte[] ToUtf8(Input message)
    {
        var buffer = new ArrayBufferWriter<byte>(256);
        using (var json = new Utf8JsonWriter(buffer))
        {
            Write(json, message);
        }

        return buffer.WrittenSpan.ToArray();
    }

    private static TrainActivation Activation(JsonFields m) => m["lengthFt"].Feet() is { MicroFeet: > 0 } length
        ? new(m["train"].Train(), m["subdivisions"].Subdivisions(), length)
        : throw m["lengthFt"].Error("a train's length must be above 0");

    private static AuthorityRequest Request(JsonFields m) => new(
        m["authority"].Reference(), m["train"].Train(), Words.Kind.Read(m["kind"]), m["segments"].Limits(OfficeValues.Segment),
        m.IsSet("modification"), m.IsSet("restrictedSpeed"), m.Conditions());

    private static AuthorityVoidRequest VoidRequest(JsonFields m) =>
        new(m["authority"].Reference(), m["train"].Train(), m["scac"].Scac(), m["subdivisions"].Subdivisions());

    private static CadAuthorityConfirmation Confirmation(JsonFields m) => new(m["train"].Train(), m.Id(), m.IsSet("void"));

    // What is left out is what binds most: both directions, in force already, and with no end.
    private static CadBulletin Bulletin(JsonFields m) => new(new BulletinTerms(
        m["bulletin"].Reference(),
        m["bulletinType"].Code<BulletinType>(),
        m.Optional("segments")?.List(MessageLimits.Segments, OfficeValues.Segment) ?? [],
        m.Optional("direction")?.Count(byte.MaxValue) ?? BulletinTerms.BothDirections,
        m.Optional("effective")?.WholeSecond() ?? DateTimeOffset.UnixEpoch,
        m.Optional("expires")?.WholeSecond(),
        m.Optional("restrictions")?.List(MessageLimits.Restrictions, Restriction) ?? [],
        m.Optional("dotId")?.Printable(0, MessageLimits.DotIdLength) ?? "",
        m.Optional("timeToComplySeconds")?.Count(int.MaxValue) ?? 0));

    private static SpeedRestriction Restriction(JsonItem item)
    {
        JsonFields restriction = item.Fields("speedMph", "trainType");
        return new(restriction["speedMph"].Count(byte.MaxValue), Words.TrainType.Read(restriction["trainType"]));
    }

    private static ManagerPtcea Ptcea(JsonFields m) => new(new PtceaTerms(
        m["train"].Train(),
        m.Id(),
        m.Optional("reason")?.Code<ReasonForSending>() ?? ReasonForSending.New,
        Words.Kind.Read(m["kind"]),
        m.Optional("authorityType")?.Code<AuthorityType>() ?? AuthorityType.Plain,
        m.IsSet("restrictedSpeed"),
        m["segments"].Limits(OfficeValues.AuthoritySegment),
        m.Conditions()));

    /// <summary>For each type, the keys that it may have and how to read them.</summary>
    private sealed class Shapes<T> : Dictionary<string, (string[] Keys, Func<JsonFields, T> Read)>
    {
        public void Add(string type, string[] keys, Func<JsonFields, T> read) => Add(type, (["type", .. keys], read));

        public T Read(JsonItem item)
        {
            (string[] keys, Func<JsonFields, T> read) = this[item.TypeMember().OneOf([.. Keys])];
            return read(item.Fields(keys));
        }
    }
}
