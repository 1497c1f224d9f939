using System.Device.I2c;

namespace I2cConformance.Iot;

/// <summary>An <see cref="I2cBus"/> whose every call becomes a transaction on simulated wires.</summary>
/// <param name="wires">The bus, with its devices.</param>
/// <param name="clock">
/// Drivers wait by sleeping, so the time that this clock shows between two calls passes on the wires too. The default is the real one.
/// </param>
public sealed class SimulatedI2cBus(SimulatedBus wires, TimeProvider? clock = null) : I2cBus
{
    readonly TimeProvider time = clock ?? TimeProvider.System;
    readonly HashSet<int> open = [];
    readonly Lock gate = new();
    long? lastCall;

    /// <exception cref="ArgumentException">A device at that address is open already.</exception>
    public override I2cDevice CreateDevice(int deviceAddress)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(deviceAddress);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(deviceAddress, 0x7F);
        lock (gate)
            return open.Add(deviceAddress)
                ? new Handle(this, deviceAddress)
                : throw new ArgumentException(
                    $"The device at 0x{deviceAddress:X2} is open already.",
                    nameof(deviceAddress)
                );
    }

    public override void RemoveDevice(int deviceAddress)
    {
        lock (gate)
            open.Remove(deviceAddress);
    }

    void Transfer(params MessageBuffer[] messages)
    {
        lock (gate)
        {
            wires.Wait(Time.Ns((long)time.GetElapsedTime(lastCall ?? time.GetTimestamp()).TotalNanoseconds));
            var status = wires.Transfer(messages);
            lastCall = time.GetTimestamp();
            if (status != Status.Ok)
                throw new IOException($"The transfer with 0x{messages[0].Address:X2} ended in {status.Name()}.");
        }
    }

    sealed class Handle(SimulatedI2cBus bus, int address) : I2cDevice
    {
        bool isDisposed;

        public override I2cConnectionSettings ConnectionSettings { get; } = new(0, address);

        public override void Read(Span<byte> buffer) => WriteRead([], buffer);

        public override void Write(ReadOnlySpan<byte> buffer) => WriteRead(buffer, []);

        public override void WriteRead(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer)
        {
            ObjectDisposedException.ThrowIf(isDisposed, this);
            var (write, read) = (
                new MessageBuffer(address, Direction.Write, writeBuffer.ToArray()),
                new MessageBuffer(address, Direction.Read, new byte[readBuffer.Length])
            );
            bus.Transfer(
                readBuffer.IsEmpty ? [write]
                : writeBuffer.IsEmpty ? [read]
                : [write, read]
            );
            read.Data.CopyTo(readBuffer);
        }

        protected override void Dispose(bool disposing)
        {
            if (disposing && !isDisposed)
                bus.RemoveDevice(address);
            isDisposed = true;
            base.Dispose(disposing);
        }
    }
}
