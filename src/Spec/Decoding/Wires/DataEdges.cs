using System.Runtime.CompilerServices;

namespace I2cConformance.Spec;

/// <summary>An SDA edge while SCL is low, and who made it.</summary>
internal readonly record struct DataEdge(Ramp Ramp, Role By);

/// <summary>The SDA edges of the present low phase. They wait here, since their set-up time needs SCL's rise.</summary>
internal sealed class DataEdges
{
    const int Usual = 4;

    /// <summary>Of more edges than this, only the first ones and the last bear on any limit.</summary>
    const int Most = 64;

    DataEdge[] edges = new DataEdge[Usual];
    int count;

    public ReadOnlySpan<DataEdge> All => edges.AsSpan(0, count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Ramp ramp, Role by)
    {
        if (count == edges.Length)
            Array.Resize(ref edges, Most);
        count = Math.Min(count + 1, Most);
        edges[count - 1] = new DataEdge(ramp, by);
    }

    public void Clear() => count = 0;
}
