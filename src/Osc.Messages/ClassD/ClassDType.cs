namespace Osc.Messages;

/// <summary>The frame types of Class D messaging (AAR S-9356).</summary>
public enum ClassDType : byte
{
    Data = 1,
    Ack = 2,
    Nak = 3,
    KeepAlive = 4,
    Test = 30,
    TestEchoRequest = 31,
    TestEchoResponse = 32,
    EchoRequest = 40,
    EchoResponse = 41,
}

/// <summary>Why a frame was refused. Only <see cref="NotPersisted"/> invites a resend.</summary>
public enum NakCode : byte
{
    ProtocolVersion = 1,
    Type = 2,
    MessageVersion = 3,
    Size = 4,
    NotPersisted = 5,
}
