namespace I2cConformance.Models;

/// <summary>A model as the judge of another slave's answers.</summary>
internal sealed class ModelOracle(DeviceModel model) : IOracle
{
    int index;

    public void Start(Time at) => Told(at).OnStart();

    public void Stop(Time at) => Told(at).OnStop();

    public void Lose(Time at) => Told(at).Forget();

    public Allowed? Address(Time at, int address, Direction direction, bool acked)
    {
        index = 0;
        if (!model.Hears(address, direction))
            model.OnOtherAddress();
        return model.Hears(address, direction)
            ? Given(Told(at, acked ? 1 : 0).OnAddress(address, direction) ? 1 : 0)
            : null;
    }

    public Allowed Write(Time at, byte value, bool acked) =>
        Given(Told(at, acked ? 1 : 0).OnWrite(index++, value) ? 1 : 0);

    public Allowed Read(Time at, byte sent) => Given(Told(at, sent).OnRead(index++));

    Allowed Given(int answer) => new(answer, model.Open, model.Subject);

    DeviceModel Told(Time at, int? witness = null)
    {
        (model.Now, model.Witness, model.Open, model.Subject) = (at, witness, 0, Topic.Ordinary);
        return model;
    }
}
