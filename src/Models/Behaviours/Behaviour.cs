namespace I2cConformance.Models;

/// <summary>What a slave says it is. Its answers are held to a model, made anew for each case.</summary>
public sealed class Behaviour
{
    readonly Func<DeviceModel> create;
    readonly DeviceModel sample;

    /// <param name="name">What reports call it.</param>
    /// <param name="create">Makes the model in its power-up state.</param>
    public Behaviour(string name, Func<DeviceModel> create)
    {
        (Name, this.create, sample) = (name, create, create());
        Habits = sample.Habits;
    }

    public string Name { get; }

    public int Address => sample.Address;

    /// <summary>If it has one. <see cref="Address"/> is then the seven bits that begin it.</summary>
    public int? TenBitAddress { get; private init; }

    public Habits Habits { get; }

    /// <summary>The protocol alone.</summary>
    public static Behaviour Opaque(int address) => Named("opaque", address);

    /// <summary>256 bytes behind a one-byte pointer, whose contents are learnt from the traffic.</summary>
    public static Behaviour Registers(int address) => Named("registers", address);

    /// <param name="name"><c>opaque</c>, <c>registers</c> or a part, with any settings: <c>24c02,write_time=3ms</c>.</param>
    /// <param name="address">Null for the part's usual one.</param>
    /// <exception cref="InputException">There is no such behaviour or setting.</exception>
    public static Behaviour Named(string name, int? address = null)
    {
        var settings = new Settings(name, address);
        var part = Catalogue.Find(settings.Name)
            ?? throw new InputException(
                $"'{Words.Excerpt(settings.Name)}' is not a behaviour.{Spelling.Suggestion(settings.Name, Catalogue.Behaviours.Select(known => known.Name))} Use opaque, registers, or a part that 'i2c-conform models' lists."
            );
        var behaviour = new Behaviour(part.Name, () => part.Create(settings));
        settings.CheckAllUsed();
        return behaviour;
    }

    /// <summary>The same behaviour with the general call, the device ID and the duties of SMBus, as far as they are claimed.</summary>
    /// <param name="supports">The claims.</param>
    /// <param name="tenBitAddress">In place of its own.</param>
    public Behaviour With(Capabilities supports, int? tenBitAddress = null) =>
        WrappedModel.With(sample, supports, tenBitAddress) == sample
            ? this
            : new(Name, () => WrappedModel.With(create(), supports, tenBitAddress)) { TenBitAddress = tenBitAddress };

    /// <summary>Whether the slave may answer at an address, in either direction.</summary>
    public bool Hears(int address) => sample.Hears(address, Direction.Write) || sample.Hears(address, Direction.Read);

    internal DeviceModel Create() => create();

    /// <summary>Runs something that asks the model, which may be a user's own.</summary>
    internal T Consult<T>(Func<IOracle, T> ask)
    {
        try
        {
            return ask(new ModelOracle(create()));
        }
        catch (Exception error)
            when (error is not InputException && sample.GetType().Assembly != typeof(Behaviour).Assembly)
        {
            throw new InputException($"The model {Name} {Simulation.Threw(error)}.");
        }
    }
}
