using System.ComponentModel;

namespace I2cConformance.Models;

/// <summary>What a slave says it is. Its answers are held to a model, made anew for each case.</summary>
public sealed class Behaviour
{
    readonly Func<DeviceModel> create;

    /// <summary>A model that is never run. It answers the questions that do not depend on any traffic.</summary>
    readonly DeviceModel prototype;

    /// <summary>A behaviour that a model of your own defines.</summary>
    /// <param name="name">What reports call it.</param>
    /// <param name="create">Makes the model in its power-up state.</param>
    public Behaviour(string name, Func<DeviceModel> create)
    {
        Name = name;
        this.create = create;
        prototype = create();
        Habits = prototype.Habits;
    }

    /// <summary>What reports call it.</summary>
    public string Name { get; }

    /// <summary>The slave's 7-bit address, or the seven bits that begin its <see cref="TenBitAddress"/>.</summary>
    public int Address => prototype.Address;

    /// <summary>The slave's 10-bit address, or null if it has none.</summary>
    public int? TenBitAddress { get; private init; }

    /// <summary>What the model tells the generators about the traffic that is worth trying.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public Habits Habits { get; }

    bool IsUsersModel => prototype.GetType().Assembly != typeof(Behaviour).Assembly;

    /// <summary>A slave that is held to the protocol alone. Its data may be anything.</summary>
    public static Behaviour Opaque(int address) => Named("opaque", address);

    /// <summary>256 bytes behind a one-byte pointer, whose contents are learnt from the traffic.</summary>
    public static Behaviour Registers(int address) => Named("registers", address);

    /// <summary>A behaviour that comes with the suite.</summary>
    /// <param name="name">
    /// <c>opaque</c>, <c>registers</c> or a part, with any settings: <c>24c02,write_time=3ms</c>.
    /// </param>
    /// <param name="address">Null for the part's usual one.</param>
    /// <exception cref="InputException">There is no such behaviour or setting.</exception>
    public static Behaviour Named(string name, int? address = null)
    {
        var settings = new ModelSettings(name, address);
        var part = Catalogue.Find(settings.Name) ?? throw NoSuchBehaviour(settings.Name);
        var behaviour = new Behaviour(part.Name, () => part.Create(settings));
        settings.CheckAllUsed();
        return behaviour;
    }

    /// <summary>
    /// The same behaviour with the general call, the device ID and the duties of SMBus, as far as they are claimed.
    /// </summary>
    /// <param name="supports">What the slave claims.</param>
    /// <param name="tenBitAddress">An address to take the place of its 7-bit one.</param>
    public Behaviour With(Capabilities supports, int? tenBitAddress = null)
    {
        var wrapped = WrappedModel.WithFeatures(prototype, supports, tenBitAddress);
        if (wrapped == prototype)
            return this;

        DeviceModel CreateWrapped() => WrappedModel.WithFeatures(create(), supports, tenBitAddress);
        return new Behaviour(Name, CreateWrapped) { TenBitAddress = tenBitAddress };
    }

    /// <summary>Whether the slave may answer at an address, in either direction.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public bool Hears(int address) =>
        prototype.Hears(address, Direction.Write) || prototype.Hears(address, Direction.Read);

    /// <summary>Makes a model in its power-up state.</summary>
    internal DeviceModel Create() => create();

    /// <summary>
    /// Puts questions to a fresh model. If a user's own model throws, that is reported as a fault in their input.
    /// </summary>
    internal T Consult<T>(Func<IOracle, T> ask)
    {
        try
        {
            return ask(new ModelOracle(create()));
        }
        catch (Exception error) when (error is not InputException && IsUsersModel)
        {
            throw new InputException($"The model {Name} {Simulation.DescribeThrow(error)}.");
        }
    }

    static InputException NoSuchBehaviour(string name)
    {
        var suggestion = Spelling.Suggestion(name, Catalogue.Behaviours.Select(known => known.Name));
        return new InputException(
            $"'{Words.Excerpt(name)}' is not a behaviour.{suggestion} "
                + "Use opaque, registers, or a part that 'i2c-conform models' lists."
        );
    }
}
