using System.Text.Json;
using Osc.Track;

namespace Osc.Messages.Tests;

/// <summary>The bytes here are worked out from the field tables of FRA report DOT/FRA/ORD-23/31, not from the profile.</summary>
public class BackOfficeProfileTests
{
    private const string Scac =
        "55502020", Unit = "55502020202035353630", Time = "20260302080000", Train = "025131", Coordination = "0000002A";
    private const string Version = "03312E30", Equipment = "57414220" + "49455453", Ecef = "00000001" + "FFFFFFFE" + "00000003";
    private const string Head = "0001E848" + "0141" + "00" + "024D31" + Scac + "0065";
    private const string Rear = "0001C138" + "00" + "0158" + "024D31" + Scac + "0065";
    private const string Point = "0001D4C0" + "00" + "00" + "024D32" + "0066";
    private const string Fault = "0102" + "03475053" + Time;
    private const string P301 =
        Scac + Version + "08" + Time + "01" + "03" + "05" + "024337" + Train + "0000" + Head + Rear + Ecef + Coordination;
    private const string P302 = Scac + Time + Head + Rear + "0032" + "01" + Unit + Train + "41200000" + Point + Coordination;
    private const string P303 = Scac + "02" + "0065" + Time + Time + Unit + Coordination;

    private static readonly Profile BackOffice = Profile.Load("back-office");
    private static readonly Profile Forwarded = Profiles.Load("docs/profiles/forwarded.json");

    [Theory]
    [InlineData(
        200, "00" + "0001" + Scac + Train + Unit + "11" + Coordination, "'locomotiveId':'UP 5560','state':'ato-suspended'")]
    [InlineData(201, "01" + Coordination, "'ackStatus':'nack'")]
    [InlineData(202, "00" + Coordination, "'ackStatus':'ack'")]
    [InlineData(203, "00" + Coordination, "'ackStatus':'ack'")]
    [InlineData(204, "00" + Coordination, "'ackStatus':'ack'")]
    [InlineData(205, "00" + Coordination, "'ackStatus':'ack'")]
    [InlineData(206, "00" + Coordination, "'ackStatus':'ack'")]
    [InlineData(207, "00" + Coordination, "'ackStatus':'ack'")]
    [InlineData(
        300, "0001" + Unit + Scac + Train + "04" + Time + Coordination, "'state':'active','stateTime':'2026-03-02T08:00:00Z'")]
    [InlineData(301, P301, "'previousState':'disengaged','state':'active','clearanceNumber':'C7'")]
    [InlineData(302, P302, "'speed':10,'point':{'mp':'12','track':'M2','subdivision':102}")]
    [InlineData(303, P303, "'reason':2,'subdivision':101")]
    [InlineData(
        304,
        Scac + Version + "02" + Equipment + "01" + "07" + "01" + Fault + Time + "01" + "05" + Coordination,
        "'code':258,'name':'GPS'")]
    [InlineData(
        305,
        Scac + Train + Time + Head + Rear + "0032" + "02" + "01C7" + Ecef + Head + Rear + "0033" + Ecef + "04" + Coordination,
        "'uncertaintyFt':50,'directionOfTravel':'decreasing','speedMph':45.5,'headPosition':{'x':1,'y':-2,'z':3}")]
    [InlineData(
        306,
        Scac + Version + Equipment + Train + Head + Rear + "41200000" + "0032" + "01" + Ecef + "025449" + Coordination,
        "'rear':{'mp':'11.5X','track':'M1','scac':'UP','subdivision':101},'speed':10")]
    [InlineData(
        307,
        Scac + Version + Equipment + Time + "02" + "0B" + "01" + "07" + "01" + "02" + Fault + Coordination,
        "'state':'intermittent'")]
    public void A_back_office_message_decodes_and_encodes(int number, string body, string part)
    {
        using var explained = JsonDocument.Parse(EmpJson.Line(Decode(BackOffice, 60_000 + number, body)));
        string bos = explained.RootElement.GetProperty("bos").GetRawText();
        Assert.StartsWith($"{{\"type\":\"P{number}\"", bos);
        Assert.Contains(Logs.Json(part), bos);
        Assert.EndsWith("\"coordinationNumber\":42}", bos);
        Assert.Equal(body, Convert.ToHexString(Logs.Bos(bos[1..^1], BackOffice).Emp.Body.Span));
    }

    [Fact]
    public void P301_to_P303_stand_for_the_messages_that_they_forward()
    {
        Location head = new(101, "M1", new("A", 125_000, "")), rear = new(101, "M1", new("", 115_000, "X"));
        (string Body, BosMessage Message)[] cases =
        [
            (P301, new LocomotiveSystemState("Q1", OnboardState.Active)),
            (P302, new ViolationReport("Q1", head, rear, new(102, "M2", new(120_000)), Length.FromFeet(50))),
            (P303, new ViolationCleared(ViolationClearedReason.StateChange)),
        ];
        foreach ((int index, (string body, BosMessage message)) in cases.Index())
        {
            Assert.Equal(message, Decode(Forwarded, 5301 + index, body).Message);
            Assert.Equal(message, Decode(Profile.Reference, message.Type, body[..^Coordination.Length]).Message);
            Assert.Equal(FaultKind.UncheckedType, Decode(Forwarded, message.Type, body).Fault?.Kind);
            Assert.Equal(5301 + index, Logs.Bos($"'type':{message.Type}", Forwarded).Header!.Type);
        }
    }

    [Fact]
    public void The_locomotive_in_the_body_counts_only_where_the_profile_lets_a_back_office_forward_it()
    {
        Assert.Equal(new Locomotive("UP", "UP", 5560), Decode(Forwarded, 5303, P303).Locomotive);
        Assert.Equal(new Locomotive("NS", "NS", 1), Decode(Forwarded, 5303, P303, "ns.l.ns.1:itc").Locomotive);
        Assert.Null(Decode(Forwarded, 5303, P303, "ns.w.123456:wiu").Locomotive);
        Assert.Null(Decode(Forwarded, 5301, P301).Locomotive);
        Assert.Null(Decode(Profile.Reference, 2072, P303[..^Coordination.Length]).Locomotive);
    }

    [Theory]
    [InlineData(Time + Time, "20260230080000" + Time, "clearedTime")]
    [InlineData(Time + Time, Time + "2026030208000A", "startTime")]
    [InlineData(Unit, "55502020353536302020", "locomotiveId")]
    [InlineData(Scac + "02", "75702020" + "02", "scac")]
    public void The_industry_types_are_checked(string right, string wrong, string field) =>
        Assert.Equal(field, Decode(Forwarded, 5303, P303.Replace(right, wrong, StringComparison.Ordinal)).Fault?.Field);

    private static DecodedMessage Decode(Profile profile, int type, string body, string source = "up.b:ptc") => profile.Decode(
        EmpMessage.Encode(
            new EmpHeader((ushort)type, 1, 1, 1, EmpAddress.Parse(source), EmpAddress.Parse("up.b:osc")),
            Convert.FromHexString(body)));
}
