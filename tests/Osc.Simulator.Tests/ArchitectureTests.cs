using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using Osc.Simulator.Kernel;

namespace Osc.Simulator.Tests;

public class ArchitectureTests
{
    private static readonly string[] ValuesAndFileRecords =
    [
        "Length", "Location", "Milepost", "Offset", "Segment", "ValueList", "ValueList`1", "RequirementAttribute",
        "BlockData", "BlockRef", "DiamondData", "DiamondPlace", "GeoPoint", "MilepostMark", "SubdivisionData", "SwitchData",
        "TrackCrc", "TrackFileWriter",
    ];

    [Fact]
    public void The_simulator_uses_no_type_of_the_checker_and_only_its_adapter_does()
    {
        Assert.Empty(TypesUsed(typeof(Railroad), "Osc.Checker"));
        Assert.Contains("SafetyChecker", TypesUsed(typeof(KernelUnderTest), "Osc.Checker"));
    }

    [Fact]
    public void The_simulator_takes_only_values_and_file_records_from_the_track_library()
    {
        Assert.Empty(TypesUsed(typeof(Railroad), "Osc.Track").Except(ValuesAndFileRecords));
        Assert.Contains("Milepost", TypesUsed(typeof(Railroad), "Osc.Track"));
    }

    [Fact]
    public void Trains_verify_the_RIC_with_their_own_code()
    {
        Assert.DoesNotContain("Crc32Algorithm", TypesUsed(typeof(Railroad), "Osc.Messages"));
        Assert.Equal(0x1697D06Au, Ric.Crc("123456789"u8));
    }

    private static List<string> TypesUsed(Type inAssembly, string ofAssembly)
    {
        using var file = new PEReader(File.OpenRead(inAssembly.Assembly.Location));
        MetadataReader metadata = file.GetMetadataReader();
        return [.. metadata.TypeReferences.Select(metadata.GetTypeReference)
            .Where(type => type.ResolutionScope.Kind == HandleKind.AssemblyReference
                && metadata.GetString(
                    metadata.GetAssemblyReference((AssemblyReferenceHandle)type.ResolutionScope).Name) == ofAssembly)
            .Select(type => metadata.GetString(type.Name))];
    }
}
