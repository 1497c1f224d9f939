namespace I2cConformance.Spec;

/// <summary>How the messages on the wire compare with those a master was asked for.</summary>
internal abstract record Delivery
{
    Delivery() { }

    /// <summary>Every message went through. <paramref name="Segments"/> has one for each request.</summary>
    public sealed record Complete(ValueList<Segment> Segments) : Delivery;

    /// <summary>The wire follows the request up to a byte that the slave did not acknowledge.</summary>
    public sealed record Refused(WireByte Byte) : Delivery;

    /// <summary>The wire follows the request, but stops early with no NACK to explain it.</summary>
    public sealed record Unfinished(string Missing, Element Where) : Delivery;

    /// <summary>The wire carries something that was not asked for.</summary>
    public sealed record Different(string Kind, string Text, Element Where) : Delivery
    {
        /// <summary>From this byte on, master and slave disagree about whose turn it is.</summary>
        internal WireByte? OutOfStepFrom { get; init; }
    }

    /// <summary>There was no START.</summary>
    public sealed record Silent : Delivery;

    /// <summary>The master returned an error without touching the bus, for a request that a driver may fairly turn down.</summary>
    public sealed record Declined : Delivery;
}
