using System.Runtime.CompilerServices;

namespace I2cConformance.Spec;

/// <summary>One predicate of a rule. It must be asked only of the kinds of element that it covers.</summary>
internal sealed class Clause
{
    // Exactly one of these is set, with its element's type erased. Wrapping one form in the other, or checking the
    // cast, would cost a second call for each rule and clock.
    readonly Func<Element, Verdict>? ofElement;
    readonly Func<Element, Limits, Verdict>? ofElementAndLimits;

    readonly Type elementType;

    Clause(Type elementType, Func<Element, Verdict>? ofElement, Func<Element, Limits, Verdict>? ofElementAndLimits)
    {
        this.elementType = elementType;
        this.ofElement = ofElement;
        this.ofElementAndLimits = ofElementAndLimits;
    }

    /// <summary>The duties that a bus must have for the predicate to be asked at all.</summary>
    public Profile Profile { get; private init; }

    public static Clause Of<T>(Func<T, Verdict> predicate, Profile profile = Profile.None)
        where T : Element =>
        new(typeof(T), Unsafe.As<Func<Element, Verdict>>(predicate), ofElementAndLimits: null) { Profile = profile };

    public static Clause Of<T>(Func<T, Limits, Verdict> predicate)
        where T : Element => new(typeof(T), ofElement: null, Unsafe.As<Func<Element, Limits, Verdict>>(predicate));

    public bool Covers(ElementKind kind) => elementType.IsAssignableFrom(kind.ElementType());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Verdict Ask(Element element, Limits limits) =>
        ofElement is not null ? ofElement(element) : ofElementAndLimits!(element, limits);
}
