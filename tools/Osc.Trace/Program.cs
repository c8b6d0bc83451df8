using Osc.Trace;

return new TraceCommand(Console.Out, Console.Error).Run(args);
