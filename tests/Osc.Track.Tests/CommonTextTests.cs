using System.Text;
using CsCheck;
using Osc.Files;

namespace Osc.Track.Tests;

public sealed class CommonTextTests
{
    /// <summary>There are more names than places, so many meet another in theirs.</summary>
    [Fact]
    public void A_name_is_always_the_one_that_was_read() => Gen.Byte.Array[0, 20].Array[100].Holds(
        names => Assert.All(names, bytes =>
        {
            Assert.Equal(Encoding.UTF8.GetString(bytes), CommonText.Of(bytes, Encoding.UTF8));
            Assert.Equal(Encoding.Latin1.GetString(bytes), CommonText.Of(bytes, Encoding.Latin1));
        }),
        count: 20);
}
