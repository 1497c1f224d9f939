namespace I2cConformance.Targets;

/// <summary>
/// A thread that reads an output of another process to its end, so that the process never blocks on it.
/// </summary>
internal sealed class OutputPump
{
    const int BufferLength = 4096;

    /// <summary>
    /// A process that the target started may hold the stream open, so the wait for its end is limited.
    /// </summary>
    static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(1);

    readonly Thread thread;

    OutputPump(Thread thread) => this.thread = thread;

    /// <param name="stream">The output to read.</param>
    /// <param name="echo">Is given all the text, if the user wants to see it.</param>
    /// <param name="tail">Keeps the last lines, if the stream is standard error.</param>
    public static OutputPump Start(StreamReader stream, TextWriter? echo, StandardErrorTail? tail = null)
    {
        var thread = new Thread(() => Copy(stream, echo, tail)) { IsBackground = true };
        thread.Start();
        return new(thread);
    }

    /// <summary>Waits until all that an ended process wrote has been read.</summary>
    public void WaitForEnd() => thread.Join(LongestWait);

    static void Copy(StreamReader stream, TextWriter? echo, StandardErrorTail? tail)
    {
        var buffer = new char[BufferLength];
        while (true)
        {
            var count = stream.Read(buffer);
            if (count == 0)
                break;
            var text = buffer.AsSpan(0, count);
            echo?.Write(text);
            tail?.Add(text);
        }
        stream.Dispose();
    }
}
