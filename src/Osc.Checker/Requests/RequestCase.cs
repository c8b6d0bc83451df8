namespace Osc.Checker;

/// <summary>
/// CAD requests or modifies an authority. A request holds no track, so it may overlap others or run off QMB track.
/// </summary>
internal sealed class RequestCase : Case
{
    private static readonly Checklist<RequestCase> Checks = new(TrainIsLive, IsOnePath, NumberIsFree, ModifiesARequest);

    private readonly AuthorityRequest _request;
    private readonly List<RouteFault> _faults = [];
    private readonly Route? _route;
    private readonly CadAuthority? _existing;

    public RequestCase(AuthorityRequest request, Context context)
        : base(context, context.Ledger.FindLive(request.Train))
    {
        _request = request;
        _route = Track.FindRoute(request.Segments, _faults);
        _existing = Train?.FindCadAuthority(request.Authority);
    }

    public override EventId Event => EventId.CadMessageRefused;

    private bool IsRepeat => _existing?.Request == _request;

    public override Subject Describe(Subject subject) => subject with { Train = _request.Train, Authority = _request.Authority };

    [Requirement("OSC-16")]
    [Requirement("OSC-30")]
    [Requirement("OSC-41")]
    [Requirement("OSC-53")]
    [Requirement("DR-24")]
    public override void Apply(Changes changes)
    {
        if (_existing is null)
        {
            ushort lastChild = changes.Train.FormerPtceas.Where(former => former.Id.Authority == _request.Authority)
                .Select(former => former.Id.Child).DefaultIfEmpty().Max();
            changes.Train = changes.Train.With(new CadAuthority(_request, _route!) { LastChild = lastChild });
        }
        else if (!IsRepeat)
        {
            changes.Archive(new ArchivedCadAuthority(ArchiveCause.Replaced, _existing));
            changes.Train = changes.Train.With(
                _existing with { Request = _request, Route = _route!, ModificationWaiting = true, Void = null });
        }
    }

    protected override void Check() => Checks.Run(this);

    [Requirement("OSC-16")]
    private static void TrainIsLive(RequestCase c) => c.RequireLiveTrain(c._request.Train);

    [Requirement("OSC-79")]
    private static void IsOnePath(RequestCase c) => c.ReportFaults(c._faults);

    [Requirement("DR-24")]
    private static void NumberIsFree(RequestCase c)
    {
        uint number = c._request.Authority;
        if (c._existing is not null && !c.IsRepeat && !c._request.Modification)
        {
            c.Fail(ReasonCode.Mismatch, "authority", $"{c._request.Train} already has another request numbered {number}");
        }

        // CAD's void names a train and a number, which could then mean either train's track.
        if (c.Ledger.AllNamed(c._request.Train).Any(train => train.Terminated && train.FindCadAuthority(number) is not null))
        {
            c.Fail(ReasonCode.Mismatch, "authority", $"the terminated train {c._request.Train} still holds authority {number}");
        }
    }

    [Requirement("OSC-30")]
    private static void ModifiesARequest(RequestCase c)
    {
        if (c._request.Modification && c._existing is null)
        {
            c.Fail(ReasonCode.NoRequest, "modification", $"{c._request.Train} has no request {c._request.Authority} to modify");
        }
    }
}
