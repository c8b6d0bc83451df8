using System.Text.Json;
using System.Xml;
using System.Xml.Linq;

namespace Osc.Trace.Exports;

/// <summary>A NuGet package that the last restore resolved, directly or not.</summary>
/// <param name="Licence">As the package declares it.</param>
/// <param name="Projects">The projects under <c>src</c> that use it; none, if only tests and tools do.</param>
internal sealed record Dependency(string Name, string Version, string Licence, string[] Projects)
{
    public static IReadOnlyList<Dependency> Of(Checkout checkout)
    {
        string[] folders = ["src", "tools", "tests"];
        var uses =
            from project in folders.SelectMany(folder => checkout.Files(folder, "*.csproj"))
            let assets = checkout.PathOf($"{Path.GetDirectoryName(project)}/obj/project.assets.json")
            from package in File.Exists(assets)
                ? StoredJson.Parse(assets, "a NuGet assets file", Packages)
                : throw new InputException($"{project} is not restored, so its dependencies are unknown; run \"dotnet restore\"")
            group project by package;
        return
        [
            .. from use in uses
               let name = use.Key.Library.Split('/')
               let shipped = use.Where(project => project.StartsWith("src/", StringComparison.Ordinal))
                   .Select(project => project.Split('/')[1])
               orderby !shipped.Any(), name[0].ToUpperInvariant()
               select new Dependency(name[0], name[1], LicenceOf(use.Key.Folder), [.. shipped]),
        ];
    }

    private static (string Library, string? Folder)[] Packages(JsonElement assets) =>
    [
        .. from library in assets.GetProperty("libraries").EnumerateObject()
           where library.Value.GetProperty("type").GetString() == "package"
           let folders = assets.GetProperty("packageFolders").EnumerateObject()
               .Select(root => Path.Combine(root.Name, library.Value.GetProperty("path").GetString()!))
           select (library.Name, folders.FirstOrDefault(Directory.Exists)),
    ];

    private static string LicenceOf(string? folder)
    {
        try
        {
            string? nuspec = folder is null ? null : Directory.GetFiles(folder, "*.nuspec").FirstOrDefault();
            XElement[] fields = nuspec is null ? [] : [.. XDocument.Load(nuspec).Descendants()];
            XElement? licence = fields.FirstOrDefault(field => field.Name.LocalName == "license");
            return licence?.Attribute("type")?.Value == "file"
                ? $"see {licence.Value} in the package"
                : (licence ?? fields.FirstOrDefault(field => field.Name.LocalName == "licenseUrl"))?.Value ?? "not declared";
        }
        catch (XmlException e)
        {
            throw new InputException($"{folder}: the package's manifest cannot be read: {e.Message}", e);
        }
    }
}
