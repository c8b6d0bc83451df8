using Microsoft.AspNetCore.Http;
using Osc.Files;

namespace Osc.Service;

/// <summary>Takes one message of CAD or the Manager, and answers with its verdict once that is on disk.</summary>
[Requirement("OSC-1")]
internal static class PostRoute
{
    private const int MaxKeyLength = 128;

    public static async Task PostAsync(HttpContext context, Node node, Role role)
    {
        Duty duty = node.SigningDuty();
        bool isXml = IsXml(context.Request);
        string? key = KeyOf(context.Request);
        using var body = new MemoryStream();
        await context.Request.Body.CopyToAsync(body, context.RequestAborted);

        var post = new Post(Parse(body.ToArray(), isXml, role), role, key);
        await duty.Loop.Inbox.AddAsync(post, context.RequestAborted);
        switch (await post.Answer)
        {
            case PostAnswer.Decided decided:
                await context.AnswerAsync(Documents.Verdict(decided.Decision));
                break;
            case PostAnswer.Repeated repeated:
                context.Response.Headers["Idempotent-Replayed"] = "true";
                await context.AnswerAsync(repeated.Verdict);
                break;
            case PostAnswer.NotTaken refused:
                throw RefusedRequest.Unavailable(refused.Cause);
            default:
                throw new RefusedRequest(
                    StatusCodes.Status422UnprocessableEntity, "this Idempotency-Key was used for another message");
        }
    }

    /// <summary>None of the types that are taken is one that a web page can send without asking first.</summary>
    private static bool IsXml(HttpRequest request) =>
        request.GetTypedHeaders().ContentType?.MediaType.Value?.ToLowerInvariant() switch
        {
            Answers.Json => false,
            "application/xml" or "text/xml" => true,
            _ => throw new RefusedRequest(
                StatusCodes.Status415UnsupportedMediaType, "the Content-Type must be application/json or application/xml"),
        };

    private static string? KeyOf(HttpRequest request) => request.Headers["Idempotency-Key"] switch
    {
        { Count: 0 } => null,
        [{ Length: > 0 and <= MaxKeyLength } key] when !key.AsSpan().ContainsAnyExceptInRange(' ', '~') => key,
        _ => throw new RefusedRequest(
            StatusCodes.Status400BadRequest, $"expected one Idempotency-Key of 1 to {MaxKeyLength} ASCII characters"),
    };

    private static Input Parse(byte[] body, bool isXml, Role role)
    {
        try
        {
            return (isXml, role) switch
            {
                (true, Role.Cad) => OfficeXml.ReadCad(body),
                (true, _) => OfficeXml.ReadManager(body),
                (false, Role.Cad) => OfficeJson.ReadCad(body),
                (false, _) => OfficeJson.ReadManager(body),
            };
        }
        catch (InputException e)
        {
            throw new RefusedRequest(StatusCodes.Status400BadRequest, e.Message);
        }
    }
}
