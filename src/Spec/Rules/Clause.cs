using System.Runtime.CompilerServices;

namespace I2cConformance.Spec;

/// <summary>One predicate of a rule. It must be asked only of the kinds of element that it covers.</summary>
/// <param name="Subject">The type of element that the predicate was written for.</param>
/// <param name="Predicate">The predicate, with that type erased.</param>
internal sealed record Clause(Type Subject, Func<Element, Limits, Verdict> Predicate)
{
    // A checked cast would cost a second call for each rule and clock.
    public static Clause Of<T>(Func<T, Limits, Verdict> predicate)
        where T : Element => new(typeof(T), Unsafe.As<Func<Element, Limits, Verdict>>(predicate));

    public bool Covers(ElementKind kind) => Subject.IsAssignableFrom(kind.ElementType());
}
