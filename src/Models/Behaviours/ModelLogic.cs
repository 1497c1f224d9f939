namespace I2cConformance.Models;

/// <summary>A model as a device.</summary>
internal sealed class ModelLogic(DeviceModel model, Bus bus) : ISlaveLogic
{
    int index;

    public Time ReadyAt => bus.Now + model.Stretch;

    public Time Timeout => model.Habits.Timeout;

    DeviceModel Model
    {
        get
        {
            model.Now = bus.Now;
            return model;
        }
    }

    public void Started() => Model.OnStart();

    public bool Addressed(int address, Direction direction)
    {
        index = 0;
        if (!model.Hears(address, direction))
            model.OnOtherAddress();
        return model.Hears(address, direction) && Model.OnAddress(address, direction);
    }

    public bool Received(byte value) => Model.OnWrite(index++, value);

    public byte Requested() => Model.OnRead(index++);

    public void Stopped() => Model.OnStop();
}
