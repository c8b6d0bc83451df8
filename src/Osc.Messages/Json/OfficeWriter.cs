using System.Text.Json;
using Osc.Track;

namespace Osc.Messages;

/// <summary>Writes CAD and Manager messages. An optional key that would say nothing is left out.</summary>
internal sealed class OfficeWriter(Utf8JsonWriter json)
{
    public void Write(Input message)
    {
        json.WriteStartObject();
        _ = message switch
        {
            CadMessage cad => Text("type", cad.Type).Members(cad),
            ManagerPtcea m => Text("type", m.Type).Ptcea(m.Terms),
            FollowingMove m =>
                Text("type", m.Type).Text("leading", m.Leading).Text("following", m.Following).Flag("active", m.Active),
            _ => throw new ArgumentException("Only CAD and Manager messages have this form.", nameof(message)),
        };
        json.WriteEndObject();
    }

    private OfficeWriter Members(CadMessage message) => message switch
    {
        TrainActivation m => Train(m.Train).Subdivisions(m.Subdivisions).Number("lengthFt", m.Length.Feet),
        TrainTermination m => Train(m.Train),
        AuthorityRequest m => Number("authority", m.Authority).Train(m.Train).Word("kind", m.Kind, Words.Kind)
            .Segments(m.Segments).IfSet("modification", m.Modification).IfSet("restrictedSpeed", m.RestrictedSpeed)
            .Conditions(m.Conditions),
        AuthorityVoidRequest m =>
            Number("authority", m.Authority).Train(m.Train).Text("scac", m.Scac).Subdivisions(m.Subdivisions),
        CadAuthorityConfirmation m => Train(m.Train).Id(m.Id).IfSet("void", m.Void),
        CadRollup m => Train(m.Train).Id(m.Id).Location("from", m.From),
        BlockEntry m => Train(m.Train).Flag("granted", m.Granted),
        SwitchingLimits m => Train(m.Train).Segments(m.Segments),
        SwitchingLimitsCancellation m => Train(m.Train),
        CadBulletin m => Bulletin(m.Terms),
        CadBulletinCancellation m => Number("bulletin", m.Bulletin),
        CadBulletinConfirmation m => Train(m.Train).Number("bulletin", m.Bulletin),
        ProtectionRelease m => Train(m.Train),
        ActiveTrains m => List("trains", m.Trains, json.WriteStringValue),
        _ => throw new ArgumentException($"The CAD message {message.Type} has no JSON form.", nameof(message)),
    };

    private OfficeWriter Ptcea(PtceaTerms terms) => Train(terms.Train).Id(terms.Id)
        .Number("reason", (int)terms.Reason).Word("kind", terms.Kind, Words.Kind).Number("authorityType", (int)terms.Type)
        .Flag("restrictedSpeed", terms.RestrictedSpeed)
        .Objects("segments", terms.Segments, segment => Segment(segment.Segment).IfSet("bidirectional", segment.Bidirectional))
        .Conditions(terms.Conditions);

    private OfficeWriter Bulletin(BulletinTerms terms) => Number("bulletin", terms.Number)
        .Number("bulletinType", (int)terms.Type).Segments(terms.Segments).Number("direction", terms.Direction)
        .Text("effective", IsoTime.Format(terms.Effective))
        .If(terms.Expires is not null, () => Text("expires", IsoTime.Format(terms.Expires!.Value)))
        .If(!terms.Restrictions.IsEmpty, () => Objects(
            "restrictions", terms.Restrictions,
            limit => Number("speedMph", limit.SpeedMph).Word("trainType", limit.TrainType, Words.TrainType)))
        .If(terms.DotId.Length > 0, () => Text("dotId", terms.DotId))
        .If(terms.TimeToComplySeconds != 0, () => Number("timeToComplySeconds", terms.TimeToComplySeconds));

    private OfficeWriter Conditions(Conditions conditions) =>
        If(!conditions.AfterArrivalOf.IsEmpty, () => List("afterArrivalOf", conditions.AfterArrivalOf, json.WriteStringValue))
        .If(
            !conditions.DoNotFoulAheadOf.IsEmpty,
            () => List("doNotFoulAheadOf", conditions.DoNotFoulAheadOf, json.WriteStringValue))
        .If(conditions.StopShort is not null, () => Location("stopShort", conditions.StopShort!.Value));

    private OfficeWriter Location(string key, Location place)
    {
        json.WriteStartObject(key);
        Number("subdivision", place.Subdivision).Text("track", place.Track).Text("mp", place.Milepost.ToString());
        json.WriteEndObject();
        return this;
    }

    private OfficeWriter Segments(ValueList<Segment> segments) => Objects("segments", segments, Segment);

    private OfficeWriter Segment(Segment segment) => Number("subdivision", segment.Subdivision)
        .Text("track", segment.Track).Text("from", segment.From.ToString()).Text("to", segment.To.ToString());

    private OfficeWriter Subdivisions(ValueList<int> numbers) => List("subdivisions", numbers, json.WriteNumberValue);

    private OfficeWriter Id(PtceaId id) => Number("authority", id.Authority).Number("child", id.Child);

    private OfficeWriter Train(string train) => Text("train", train);

    private OfficeWriter Word<T>(string key, T value, Words<T> words)
        where T : struct, Enum => Text(key, words.NameOf(value) ?? value.ToString());

    private OfficeWriter IfSet(string key, bool flag) => flag ? Flag(key, true) : this;

    private OfficeWriter If(bool condition, Func<OfficeWriter> write) => condition ? write() : this;

    private OfficeWriter Objects<T>(string key, ValueList<T> items, Func<T, OfficeWriter> writeMembers) =>
        List(key, items, item =>
        {
            json.WriteStartObject();
            writeMembers(item);
            json.WriteEndObject();
        });

    private OfficeWriter List<T>(string key, ValueList<T> items, Action<T> write)
    {
        json.WriteStartArray(key);
        foreach (T item in items)
        {
            write(item);
        }

        json.WriteEndArray();
        return this;
    }

    private OfficeWriter Text(string key, string text)
    {
        json.WriteString(key, text);
        return this;
    }

    private OfficeWriter Number(string key, decimal number)
    {
        json.WriteNumber(key, number);
        return this;
    }

    private OfficeWriter Flag(string key, bool flag)
    {
        json.WriteBoolean(key, flag);
        return this;
    }
}
