using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;

namespace Osc.Checker.Tests;

/// <summary>The shape of the compiled kernel, which no analyzer setting can switch off.</summary>
[Requirement("OSC-108")]
[Requirement("OSC-109")]
[Requirement("OSC-110")]
public class ArchitectureTests
{
    private const BindingFlags Declared =
        BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static | BindingFlags.DeclaredOnly;

    private static readonly Assembly Kernel = typeof(SafetyChecker).Assembly;

    // Coverage and mutation tools put types of their own into the assembly.
    private static readonly Type[] Types = [.. Kernel.GetTypes().Where(type => type.Namespace == "Osc.Checker")];

    [Fact]
    public void The_kernel_rests_only_on_track_and_messages() => Assert.Equal(
        ["Osc.Files", "Osc.Messages", "Osc.Track"],
        Kernel.GetReferencedAssemblies().Select(name => name.Name!)
            .Where(name => !name.StartsWith("System.", StringComparison.Ordinal)).Order());

    [SkippableFact]
    public void The_kernel_has_no_clock_IO_threads_or_randomness()
    {
        Skip.If(Kernel.GetTypes().Any(type => type.Namespace?.Split('.')[0] is "Coverlet" || type.Name == "MutantControl"),
            "The kernel is instrumented.");
        using var image = new PEReader(File.OpenRead(Kernel.Location));
        MetadataReader metadata = image.GetMetadataReader();
        string[] types = [.. metadata.TypeReferences.Select(metadata.GetTypeReference)
            .Select(type => $"{metadata.GetString(type.Namespace)}.{metadata.GetString(type.Name)}")];
        Assert.Contains("System.DateTimeOffset", types);
        Assert.All(types, type => Assert.DoesNotMatch(
            @"^System\.(IO\.(?!Hashing)|Net\.|Threading\.|Security\.|Diagnostics\.(Stopwatch|Process)|(Random|Guid|Console|TimeProvider|Double|Single)$)", type));
        Assert.All(
            metadata.MemberReferences.Select(member => metadata.GetString(metadata.GetMemberReference(member).Name)),
            name => Assert.DoesNotMatch("^get_(Now|UtcNow|Today|TickCount|TickCount64)$", name));
    }

    [Fact]
    public void The_kernel_has_no_floating_point()
    {
        IEnumerable<MethodInfo> methods = Types.SelectMany(type => type.GetMethods(Declared));
        IEnumerable<Type> used = Types.SelectMany(type => type.GetFields(Declared)).Select(field => field.FieldType)
            .Concat(
                methods.SelectMany(
                    method => method.GetParameters().Select(parameter => parameter.ParameterType).Append(method.ReturnType)))
            .Concat(methods.SelectMany(method => method.GetMethodBody()?.LocalVariables ?? []).Select(local => local.LocalType));
        Assert.DoesNotContain(used, type => type == typeof(double) || type == typeof(float));
    }

    [Fact]
    [Requirement("OSC-18")]
    public void Only_a_passed_case_can_be_signed()
    {
        Assert.All(typeof(Case.Passed).GetConstructors(Declared), constructor => Assert.True(constructor.IsPrivate));
        MethodInfo signs = Assert.Single(typeof(RicSigner).GetMethods(Declared),
            method => !method.IsPrivate && !method.IsStatic && method.ReturnType != typeof(void));
        Assert.Equal(typeof(Case.Passed), Assert.Single(signs.GetParameters()).ParameterType);
    }

    [Fact]
    public void Every_kind_of_message_has_its_rule()
    {
        Type[] roots = [typeof(CadMessage), typeof(ManagerMessage), typeof(BosMessage)];
        var rules = (Dictionary<Type, Func<object, Context, Case>>)typeof(RuleBook).GetField("Rules", Declared)!.GetValue(null)!;
        Assert.Empty(
            typeof(Input).Assembly.GetTypes().Where(type => !type.IsAbstract && roots.Any(type.IsSubclassOf)).Except(rules.Keys));
    }

    [Fact]
    [Requirement("OSC-107", "channels")]
    public void Channel_B_names_nothing_of_block_and_offset_geometry()
    {
        string[] files = Directory.GetFiles(Repository.PathOf("src/Osc.Checker/Conflicts/Mileposts"));
        Assert.NotEmpty(files);
        Assert.All(files, file => Assert.DoesNotMatch(
            @"\b(TrackDatabase|TrackWalk|TrackPoint|Extent|Stretch|Travel|Heading|Routing|BlockIndex|BlockChannel)\b",
                File.ReadAllText(file)));
    }
}
