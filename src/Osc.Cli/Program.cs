using Osc.Cli;

return await OscCommand.RunAsync(args, Terminal.OfProcess());
