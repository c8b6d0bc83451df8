namespace Osc.Checker;

/// <summary>The CRC over the parts of a train's record that decide what track it may have or give up.</summary>
[Requirement("OSC-107", "authority-crc")]
internal static class TrainSeal
{
    public static Seal Of(Train train)
    {
        Seal seal = Seal.Start.With(train.Serial).With(train.Id).With(train.Length.MicroFeet).With(train.Terminated)
            .With(train.IsEnforcing).With(train.LastRollupHadVrtl).With(train.BlockEntry).With(train.Locomotive);
        foreach (CadAuthority authority in train.CadAuthorities)
        {
            seal = seal.With(authority.Number).With((int)authority.Request.Kind).With(authority.Request.RestrictedSpeed)
                .With(authority.LastChild).With(authority.Void is null).With(authority.Route);
        }

        foreach (Ptcea ptcea in train.Ptceas)
        {
            seal = seal.With(ptcea.Id.Authority).With(ptcea.Id.Child).With((int)ptcea.Terms.Kind)
                .With(ptcea.Terms.RestrictedSpeed)
                .With(ptcea.SentTo).With(ptcea.Confirmed).With((int?)ptcea.VoidSent?.CrewAction ?? 0).With(ptcea.Route);
        }

        seal = train.SwitchingLimits.AddTo(seal);
        seal = train.Position?.WithUncertainty.AddTo(train.Position.Occupied.AddTo(seal)) ?? seal;
        return train.Violation?.Track.AddTo(seal) ?? seal;
    }

    private static Seal With(this Seal seal, Locomotive? locomotive) =>
        locomotive is { } known ? seal.With(known.Owner).With(known.Initials).With(known.Number) : seal;

    private static Seal With(this Seal seal, Route route)
    {
        foreach (Travel travel in route.Travels)
        {
            seal = seal.With(travel.Block.Index).With(travel.From.MicroFeet).With(travel.To.MicroFeet);
        }

        return route.Extent.AddTo(seal);
    }
}
