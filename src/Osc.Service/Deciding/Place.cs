namespace Osc.Service;

/// <summary>Whose message this is, so that one train's messages keep their order in the race hold.</summary>
/// <param name="Message">Null for a message of the Manager's, which is in no order with those of the BOS.</param>
internal sealed record Place(string? Train, Locomotive? Locomotive, BosMessage? Message)
{
    public static Place Of(Input input, SafetyChecker checker)
    {
        if (input is not EmpInput emp)
        {
            return new Place((input as ManagerPtcea)?.Terms.Train ?? (input as FollowingMove)?.Following, null, null);
        }

        DecodedMessage decoded = checker.Profile.Decode(emp.Bytes);
        string? train = decoded.Message switch
        {
            OfficeMessage office => office.Train,
            SelectedTrainId selected => selected.Train,
            _ => decoded.Locomotive is { } locomotive ? checker.FindTrain(locomotive)?.Id : null,
        };
        return decoded.IsValid ? new Place(train, decoded.Locomotive, decoded.Message) : new Place(null, null, null);
    }

    public bool MustFollow(Place earlier) =>
        (Message is null) == (earlier.Message is null) && IsOfSameTrain(earlier) && !IsAwaitedBy(earlier);

    private bool IsOfSameTrain(Place other) =>
        (Train is not null && Train.Equals(other.Train, StringComparison.OrdinalIgnoreCase))
        || (Locomotive is not null && Locomotive == other.Locomotive);

    /// <summary>What the office acted on, and so was sent before its message, however late it comes here.</summary>
    private bool IsAwaitedBy(Place earlier) => (earlier.Message, Message) switch
    {
        (MovementAuthority authority, Rollup rollup) => rollup.Id != authority.Terms.Id,
        (MovementAuthority, BulletinConfirmation) => true,
        (CurrentDatasetList, DatasetListRequest) => true,
        _ => false,
    };
}
