namespace I2cConformance.Models;

/// <summary>
/// Runs a model as an oracle: it shows the model each answer of another slave, and gives the nearest one that the model
/// allows.
/// </summary>
internal sealed class ModelOracle(DeviceModel model) : IOracle
{
    /// <summary>The number of data bytes so far in this message.</summary>
    int index;

    public void Start(Time at)
    {
        model.BeginEvent(at);
        model.OnStart();
    }

    public void Stop(Time at)
    {
        model.BeginEvent(at);
        model.OnStop();
    }

    public void Forget(Time at)
    {
        model.BeginEvent(at);
        model.Forget();
    }

    public Allowed? Address(Time at, int address, Direction direction, bool acked)
    {
        index = 0;
        if (!model.Hears(address, direction))
        {
            model.OnOtherAddress();
            return null;
        }

        model.BeginEvent(at, AsAnswer(acked));
        var modelAcks = model.OnAddress(address, direction);
        return Allow(AsAnswer(modelAcks));
    }

    public Allowed Write(Time at, byte value, bool acked)
    {
        model.BeginEvent(at, AsAnswer(acked));
        var modelAcks = model.OnWrite(index, value);
        index++;
        return Allow(AsAnswer(modelAcks));
    }

    public Allowed Read(Time at, byte sent)
    {
        model.BeginEvent(at, sent);
        var modelSends = model.OnRead(index);
        index++;
        return Allow(modelSends);
    }

    static int AsAnswer(bool isAcked) => isAcked ? 1 : 0;

    Allowed Allow(int answer) => new(answer, model.OpenBits, model.Feature);
}
