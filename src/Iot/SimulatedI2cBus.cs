using System.Device.I2c;

namespace I2cConformance.Iot;

/// <summary>An <see cref="I2cBus"/> whose every call becomes a transaction on simulated wires.</summary>
/// <param name="wires">The bus, with its devices.</param>
/// <param name="clock">
/// Drivers wait by sleeping, so the time that this clock shows between two calls passes on the wires too. The default
/// is the real one.
/// </param>
public sealed class SimulatedI2cBus(SimulatedBus wires, TimeProvider? clock = null) : I2cBus
{
    const int HighestAddress = 0x7F;

    readonly TimeProvider time = clock ?? TimeProvider.System;
    readonly HashSet<int> openAddresses = [];

    /// <summary>Drivers may call from several threads, and the wires are for one at a time.</summary>
    readonly Lock gate = new();

    long? lastCallTimestamp;

    /// <summary>Opens a 7-bit address for a driver. As on a real bus, nothing need answer there.</summary>
    /// <exception cref="ArgumentException">A device at that address is open already.</exception>
    public override I2cDevice CreateDevice(int deviceAddress)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(deviceAddress);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(deviceAddress, HighestAddress);
        lock (gate)
        {
            var wasFree = openAddresses.Add(deviceAddress);
            if (wasFree)
                return new Handle(this, deviceAddress);
        }

        throw new ArgumentException($"The device at 0x{deviceAddress:X2} is open already.", nameof(deviceAddress));
    }

    /// <summary>Frees an address, so that it can be opened again. The model stays on the wires.</summary>
    public override void RemoveDevice(int deviceAddress)
    {
        lock (gate)
            openAddresses.Remove(deviceAddress);
    }

    /// <summary>Makes one transaction, after the time that has passed since the last.</summary>
    /// <exception cref="IOException">It failed. That is how Linux reports a NACK.</exception>
    void Transfer(params MessageBuffer[] messages)
    {
        lock (gate)
        {
            var idle = time.GetElapsedTime(lastCallTimestamp ?? time.GetTimestamp());
            wires.Wait(Time.Ns((long)idle.TotalNanoseconds));
            var status = wires.Transfer(messages);
            lastCallTimestamp = time.GetTimestamp();
            if (status != Status.Ok)
                throw new IOException($"The transfer with 0x{messages[0].Address:X2} ended in {status.Name()}.");
        }
    }

    /// <summary>What a driver holds: one open address on the bus.</summary>
    sealed class Handle(SimulatedI2cBus bus, int address) : I2cDevice
    {
        bool isDisposed;

        public override I2cConnectionSettings ConnectionSettings { get; } = new(busId: 0, address);

        public override void Read(Span<byte> buffer) => WriteRead([], buffer);

        public override void Write(ReadOnlySpan<byte> buffer) => WriteRead(buffer, []);

        public override void WriteRead(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer)
        {
            ObjectDisposedException.ThrowIf(isDisposed, this);
            var write = new MessageBuffer(address, Direction.Write, writeBuffer.ToArray());
            var read = new MessageBuffer(address, Direction.Read, new byte[readBuffer.Length]);
            if (readBuffer.IsEmpty)
                bus.Transfer(write);
            else if (writeBuffer.IsEmpty)
                bus.Transfer(read);
            else
                bus.Transfer(write, read);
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
