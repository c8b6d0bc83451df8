using Osc.Simulator;

return SimCommand.Run(args, Terminal.OfProcess());
