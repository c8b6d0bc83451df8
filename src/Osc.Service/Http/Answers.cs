using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Extensions.DependencyInjection;
using Osc.Files;

namespace Osc.Service;

/// <summary>A request that gets an error status. The guard turns it into the answer.</summary>
internal sealed class RefusedRequest(int status, string cause) : Exception(cause)
{
    public int Status => status;

    public static RefusedRequest Unavailable(string? cause) =>
        new(StatusCodes.Status503ServiceUnavailable, cause ?? "the checker is starting or stopping");
}

internal static class Answers
{
    public const string Json = "application/json";

    public static Task AnswerAsync(this HttpContext context, ReadOnlyMemory<byte> body, string contentType = Json)
    {
        (context.Response.ContentType, context.Response.ContentLength) = (contentType, body.Length);
        return context.Response.Body.WriteAsync(body).AsTask();
    }

    /// <summary>Answers with the problem details of RFC 9457, and logs it.</summary>
    public static Task RefuseAsync(this HttpContext context, int status, string cause)
    {
        if (status == StatusCodes.Status503ServiceUnavailable)
        {
            // Its cause has been logged once, and senders keep trying.
            context.Response.Headers.RetryAfter = "1";
        }
        else
        {
            ILogger log = context.RequestServices.GetRequiredService<ILoggerFactory>().CreateLogger("Osc.Http");
            string route = TerminalText.Escape(Spelling.Shorten($"{context.Request.Method} {context.Request.Path}"));
            ServiceLog.RequestRefused(
                log, route, context.Connection.RemoteIpAddress?.ToString(), status, TerminalText.Escape(cause));
        }

        context.Response.StatusCode = status;
        byte[] problem = Documents.Object(json =>
        {
            json.WriteString("title", ReasonPhrases.GetReasonPhrase(status));
            json.WriteNumber("status", status);
            json.WriteString("detail", cause);
        });
        return context.AnswerAsync(problem, "application/problem+json");
    }

    /// <summary>The active checker, even a halted one, whose records can still be read.</summary>
    public static Duty AnyDuty(this Node node) => node.Duty ?? throw RefusedRequest.Unavailable(node.CannotSignBecause);

    public static Duty SigningDuty(this Node node) =>
        node.Duty is { Loop.HaltedBecause: null } duty ? duty : throw RefusedRequest.Unavailable(node.CannotSignBecause);
}
