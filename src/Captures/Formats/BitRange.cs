namespace I2cConformance.Captures;

/// <summary>The indices of a vector's leftmost and rightmost bits, as in <c>[7:0]</c> or <c>[0:7]</c>.</summary>
internal readonly record struct BitRange(int Left, int Right)
{
    public int Width => Math.Abs(Left - Right) + 1;

    public int Lowest => Math.Min(Left, Right);

    public bool Contains(int index) => index >= Lowest && index <= Math.Max(Left, Right);
}
