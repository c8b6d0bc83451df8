namespace Osc.Checker;

/// <summary>Something that the checker asks of CAD or the BOS.</summary>
/// <param name="Type">Its <c>type</c> in JSON.</param>
public abstract record Notice(string Type, Recipient To);

public sealed record ActiveTrainsWanted(TimeSpan LookAhead) : Notice("active-trains-request", Recipient.Cad);

public sealed record ActivationWanted(string Train) : Notice("train-activation-request", Recipient.Cad);

public sealed record AuthorityWanted(string Train) : Notice("authority-request", Recipient.Cad);

/// <param name="Messages">Empty: every message of that locomotive.</param>
public sealed record SubscriptionChange(string Train, Locomotive Locomotive, ValueList<int> Messages)
    : Notice("subscription", Recipient.Bos);
