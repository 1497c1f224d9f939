namespace I2cConformance.Spec;

/// <summary>Holds the elements of one call back until it is known which of them can be judged.</summary>
internal sealed class DecodedCall
{
    readonly List<Entry> entries = [];
    readonly List<Segment> segments = [];

    /// <summary>The first message with a condition inside a byte, or else the first with no address.</summary>
    public Segment? BrokenSegment =>
        segments.Find(segment => segment.IsCutMidByte) ?? segments.Find(segment => segment.IsVoid);

    public ValueList<Segment> Segments() => new(segments.ToArray());

    public void Add(Element element)
    {
        entries.Add(new Entry(element));
        if (element is Segment segment)
            segments.Add(segment);
    }

    public void Clear()
    {
        entries.Clear();
        segments.Clear();
    }

    /// <summary>Hands over the elements that are more than a consequence of an earlier fault.</summary>
    /// <param name="judge">Is given each of them.</param>
    /// <param name="outOfStepFrom">A byte from which master and slave disagree about whose turn it is.</param>
    public void Judge(Action<Element> judge, Element? outOfStepFrom)
    {
        if (BrokenSegment is { } broken)
        {
            JudgeUpTo(broken, judge);
            return;
        }
        foreach (var entry in entries)
        {
            if (outOfStepFrom is null || !IsFramingFrom(outOfStepFrom, entry.Element))
                judge(entry.Element);
        }
    }

    static bool IsFramingFrom(Element first, Element element) =>
        element is WireByte or Segment && element.Span.To >= first.Span.To;

    /// <summary>
    /// Hands over the timing up to a broken message, and then that message. Bytes and later conditions are left out: a
    /// bit that moves at the wrong time can pass for a condition well before the count of pulses shows it.
    /// </summary>
    void JudgeUpTo(Segment broken, Action<Element> judge)
    {
        var before = entries.Select(entry => entry.Element).TakeWhile(element => !ReferenceEquals(element, broken));
        var firstStart = before.OfType<Start>().FirstOrDefault();
        foreach (var element in before)
        {
            var isOpeningStart = ReferenceEquals(element, firstStart) && !firstStart.IsRepeated;
            if (isOpeningStart || element is Pulse or DataChange or LineRelease)
                judge(element);
        }
        judge(broken);
    }

    /// <summary>
    /// A list of a class with subclasses checks the type of each item it stores. A list of structs does not.
    /// </summary>
    readonly record struct Entry(Element Element);
}
