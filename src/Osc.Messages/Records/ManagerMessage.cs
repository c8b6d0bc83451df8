namespace Osc.Messages;

/// <summary>A message from the PTCEA Manager.</summary>
/// <param name="Type">Its <c>type</c> in JSON and XML.</param>
public abstract record ManagerMessage(string Type) : Input;

public sealed record ManagerPtcea(PtceaTerms Terms) : ManagerMessage("ptcea");

public sealed record FollowingMove(string Leading, string Following, bool Active) : ManagerMessage("following-move");
