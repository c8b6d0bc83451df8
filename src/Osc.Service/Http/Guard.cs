using System.Net;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Osc.Service;

/// <summary>Who may use a route. One that has none is closed to all.</summary>
internal sealed record Access(Role? Role)
{
    public static Access Anyone { get; } = new(Role: null);
}

/// <summary>
/// Stands before every route: it keeps out web pages and callers without the role, and turns refusals into answers.
/// </summary>
[Requirement("DR-46")]
internal sealed class Guard(HttpSettings settings)
{
    private static readonly object ViewerKey = new();

    // Digests are of one length, so that comparing them takes the same time whatever was sent.
    private readonly (Role Role, byte[] Digest)[] _tokens = [.. settings.Tokens.Select(pair => (pair.Key, Digest(pair.Value)))];

    public static bool IsViewer(HttpContext context) => context.Items.ContainsKey(ViewerKey);

    public async Task InvokeAsync(HttpContext context, RequestDelegate next)
    {
        IHeaderDictionary headers = context.Response.Headers;
        headers.CacheControl = "no-store";
        headers.XContentTypeOptions = "nosniff";
        headers.ContentSecurityPolicy = "default-src 'none'; frame-ancestors 'none'";
        headers["Referrer-Policy"] = "no-referrer";
        headers["Cross-Origin-Resource-Policy"] = "same-origin";
        try
        {
            KeepOutWebPages(context.Request);
            Authorize(context);
            await next(context);
        }
        catch (RefusedRequest e)
        {
            await context.RefuseAsync(e.Status, e.Message);
        }
        catch (BadHttpRequestException e)
        {
            await context.RefuseAsync(e.StatusCode, e.Message);
        }
        catch (Exception e) when (e is OperationCanceledException or ObjectDisposedException && !context.Response.HasStarted)
        {
            await context.RefuseAsync(StatusCodes.Status503ServiceUnavailable, "the checker has stopped being active");
        }
    }

    private static byte[] Digest(string token) => SHA256.HashData(Encoding.UTF8.GetBytes(token));

    /// <summary>A bearer token or, for a browser's reading only, the password of Basic authentication.</summary>
    private static string? TokenOf(HttpRequest request)
    {
        string[] parts = request.Headers.Authorization.ToString().Split(' ', 2, StringSplitOptions.TrimEntries);
        if (parts is not [string scheme, string value])
        {
            return null;
        }

        byte[] decoded = new byte[value.Length];
        return scheme.Equals("Bearer", StringComparison.OrdinalIgnoreCase) ? value
            : scheme.Equals("Basic", StringComparison.OrdinalIgnoreCase)
                && HttpMethods.IsGet(request.Method)
                && Convert.TryFromBase64String(value, decoded, out int length)
                ? Encoding.UTF8.GetString(decoded, 0, length).Split(':', 2)[^1]
                : null;
    }

    private void KeepOutWebPages(HttpRequest request)
    {
        // A page can point its own name at this address, but it cannot make its name an address, nor pass TLS under it.
        string host = request.Host.Host;
        bool known = host.Length == 0
            || Keys.IsLoopback(host)
            || IPAddress.TryParse(host, out _)
            || settings.AllowedHosts.Contains(host, StringComparer.OrdinalIgnoreCase)
            || (request.IsHttps && settings.AllowedHosts.IsEmpty);
        if (!known)
        {
            throw new RefusedRequest(StatusCodes.Status403Forbidden, "the Host header is not among http.allowedHosts");
        }

        // Browsers add these and pages cannot take them off. No page of ours posts, or reads by script.
        if (request.Headers.Origin.Count > 0
            || (!HttpMethods.IsGet(request.Method) && request.Headers.ContainsKey("Sec-Fetch-Site")))
        {
            throw new RefusedRequest(StatusCodes.Status403Forbidden, "requests made by web pages are not taken");
        }
    }

    private void Authorize(HttpContext context)
    {
        Role? caller = CallerOf(context.Request);
        bool Has(Role role) => _tokens.Length == 0 || caller == role || (caller == Role.Operator && role == Role.Viewer);
        if (Has(Role.Viewer))
        {
            context.Items[ViewerKey] = null;
        }

        Endpoint endpoint = context.GetEndpoint()
            ?? throw new RefusedRequest(StatusCodes.Status404NotFound, "no such route; see /openapi.json");

        // The only endpoint that is not a route is the router's own answer to a wrong method.
        if (endpoint is not RouteEndpoint || endpoint.Metadata.GetRequiredMetadata<Access>().Role is not { } needed
            || Has(needed))
        {
            return;
        }

        if (caller is not null)
        {
            throw new RefusedRequest(
                StatusCodes.Status403Forbidden, $"this route is for the role {needed.Name()}, not {caller.Value.Name()}");
        }

        context.Response.Headers.WWWAuthenticate = needed == Role.Viewer ? "Basic realm=\"osc\"" : "Bearer";
        throw new RefusedRequest(StatusCodes.Status401Unauthorized, $"this route needs the token of the role {needed.Name()}");
    }

    private Role? CallerOf(HttpRequest request)
    {
        if (_tokens.Length == 0 || TokenOf(request) is not { } token)
        {
            return null;
        }

        byte[] given = Digest(token);
        return _tokens.Where(known => CryptographicOperations.FixedTimeEquals(known.Digest, given))
            .Select(known => (Role?)known.Role).SingleOrDefault();
    }
}
