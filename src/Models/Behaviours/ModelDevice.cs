namespace I2cConformance.Models;

/// <summary>Runs a model as a device: it passes a slave peripheral's byte events on to the model.</summary>
internal sealed class ModelDevice(DeviceModel model, Bus bus) : ISlaveLogic
{
    /// <summary>The number of data bytes so far in this message.</summary>
    int index;

    public Time ReadyAt => bus.Now + model.Stretch;

    public Time Timeout => model.Habits.Timeout;

    public void Started()
    {
        model.Now = bus.Now;
        model.OnStart();
    }

    public bool Addressed(int address, Direction direction)
    {
        index = 0;
        if (!model.Hears(address, direction))
        {
            model.OnOtherAddress();
            return false;
        }

        model.Now = bus.Now;
        return model.OnAddress(address, direction);
    }

    public bool Received(byte value)
    {
        model.Now = bus.Now;
        var isAcked = model.OnWrite(index, value);
        index++;
        return isAcked;
    }

    public byte Requested()
    {
        model.Now = bus.Now;
        var value = model.OnRead(index);
        index++;
        return value;
    }

    public void Stopped()
    {
        model.Now = bus.Now;
        model.OnStop();
    }
}
