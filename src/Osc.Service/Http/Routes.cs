using System.Security.Cryptography;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace Osc.Service;

/// <summary>Every route, with the role that it needs. docs/openapi.json describes them.</summary>
[Requirement("OSC-1")]
internal static class Routes
{
    public static void Map(WebApplication host)
    {
        Node node = host.Services.GetRequiredService<Node>();
        ServicePlan plan = host.Services.GetRequiredService<ServicePlan>();
        TrackReload reload = host.Services.GetRequiredService<TrackReload>();
        host.UseRouting();
        host.Use(new Guard(plan.Settings.Http).InvokeAsync);

        host.MapGet("/healthz", context => HealthAsync(context, node)).WithMetadata(Access.Anyone);
        host.MapGet("/openapi.json", OpenApiAsync).WithMetadata(Access.Anyone);
        host.MapPrometheusScrapingEndpoint("/metrics").WithMetadata(new Access(Role.Viewer));
        host.MapGet("/", new ConsoleRoute(node, plan).GetAsync).WithMetadata(new Access(Role.Viewer));
        foreach (Role role in new[] { Role.Cad, Role.Manager })
        {
            host.MapPost($"/v1/{role.Name()}", context => PostRoute.PostAsync(context, node, role))
                .WithMetadata(new Access(role));
        }

        (string, Role)[] readers = [(Feeds.Cad, Role.Cad), (Feeds.Manager, Role.Manager), (Feeds.Maintenance, Role.Viewer)];
        foreach ((string feed, Role role) in readers)
        {
            host.MapGet($"/v1/feeds/{feed}", context => FeedRoute.GetAsync(context, node, feed)).WithMetadata(new Access(role));
        }

        host.MapPost("/v1/track/reload", context => ReloadAsync(context, node, reload)).WithMetadata(new Access(Role.Operator));
        host.MapPost("/v1/links/{name}/echo", context => EchoAsync(context, node)).WithMetadata(new Access(Role.Operator));
    }

    private static Task HealthAsync(HttpContext context, Node node)
    {
        string? cause = node.CannotSignBecause;
        context.Response.StatusCode = cause is null ? StatusCodes.Status200OK : StatusCodes.Status503ServiceUnavailable;
        return context.AnswerAsync(Documents.Object(json =>
        {
            json.WriteBoolean("canSign", cause is null);

            // A cause can name files and hosts, so it is for those who may see the console.
            if (cause is not null && Guard.IsViewer(context))
            {
                json.WriteString("cause", cause);
            }
        }));
    }

    private static async Task OpenApiAsync(HttpContext context)
    {
        await using Stream document = typeof(Routes).Assembly.GetManifestResourceStream("openapi.json")!;
        context.Response.ContentType = Answers.Json;
        await document.CopyToAsync(context.Response.Body, context.RequestAborted);
    }

    private static async Task ReloadAsync(HttpContext context, Node node, TrackReload reload)
    {
        node.SigningDuty();
        if (await reload.ReloadAsync() is { Count: > 0 } refusals)
        {
            throw new RefusedRequest(StatusCodes.Status409Conflict, string.Join("; ", refusals));
        }

        await context.AnswerAsync(Documents.Object(json => json.WriteBoolean("inForce", true)));
    }

    private static async Task EchoAsync(HttpContext context, Node node)
    {
        Link link = node.AnyDuty().Destinations.Find($"link:{context.Request.RouteValues["name"]}") as Link
            ?? throw new RefusedRequest(StatusCodes.Status404NotFound, "no link has this name");
        long started = link.Clock.GetTimestamp();
        if (!await link.EchoAsync(RandomNumberGenerator.GetBytes(16)))
        {
            throw new RefusedRequest(
                StatusCodes.Status504GatewayTimeout, "the link has no connection, or its peer did not echo in time");
        }

        await context.AnswerAsync(
            Documents.Object(json => json.WriteNumber("roundTripMs", link.Clock.GetElapsedTime(started).TotalMilliseconds)));
    }
}
