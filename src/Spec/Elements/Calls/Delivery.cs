namespace I2cConformance.Spec;

/// <summary>How the messages on the wire compare with those that a master was asked for.</summary>
internal abstract record Delivery
{
    Delivery() { }

    /// <summary>Every message went through. <paramref name="Segments"/> has one for each request.</summary>
    public sealed record Complete(ValueList<Segment> Segments) : Delivery;

    /// <summary>The wire follows the requests up to a byte that the slave did not acknowledge.</summary>
    public sealed record Refused(WireByte Byte) : Delivery;

    /// <summary>The wire follows the requests, but stops early with no NACK.</summary>
    public sealed record Unfinished(Shortfall Shortfall, Element Where) : Delivery;

    /// <summary>The wire carries something that was not asked for.</summary>
    public sealed record Different(Mismatch Mismatch, Element Where) : Delivery
    {
        /// <summary>The byte from which master and slave disagree about whose turn it is, if they do.</summary>
        public Element? OutOfStepFrom => Mismatch is Mismatch.OtherAddress or Mismatch.DataBefore ? Where : null;
    }

    /// <summary>There was no message.</summary>
    public sealed record Silent : Delivery;
}

/// <summary>What is missing from a wire that stops early.</summary>
internal abstract record Shortfall
{
    Shortfall() { }

    /// <summary>The last message has a START and no whole byte.</summary>
    public sealed record OfAddress : Shortfall;

    /// <summary>The last message has too few data bytes.</summary>
    public sealed record OfBytes(int Clocked, int Asked) : Shortfall;

    public sealed record OfMessages(int Sent, int Asked) : Shortfall;
}

/// <summary>The first way in which the wire differs from the requests. Messages are counted from 1.</summary>
internal abstract record Mismatch
{
    Mismatch() { }

    /// <summary>A message has more or fewer bytes than its request.</summary>
    public bool IsOfLength => this is MoreBytes or EarlyNack or ShortMessage;

    public sealed record OtherAddress(Request Asked, int Address, Direction Direction) : Mismatch;

    /// <summary>A STOP and a START come before this message.</summary>
    public sealed record StopBefore(int Message) : Mismatch;

    /// <summary>A further data byte comes where this message should begin.</summary>
    public sealed record DataBefore(int Message) : Mismatch;

    /// <summary>The last message has more data bytes than its request.</summary>
    public sealed record MoreBytes(Request Asked, int Clocked) : Mismatch;

    public sealed record OtherData(byte Asked, byte Sent) : Mismatch;

    /// <summary>The master's NACK comes before the last byte of a read.</summary>
    public sealed record EarlyNack(int Asked, int Read) : Mismatch;

    /// <summary>A message stops early, and another follows it.</summary>
    public sealed record ShortMessage(Shortfall Shortfall) : Mismatch;

    public sealed record MoreMessages : Mismatch;
}
