namespace I2cConformance.Tests;

/// <summary>The immutable list that is equal to any other with the same items.</summary>
internal static class ValueListTests
{
    public static IEnumerable<Test> All() =>
        [
            Case("a list is its items", IsEqualByItems),
            Case("a list is changed by making another", MakesChangedCopies),
            Case("a list sums and searches its items", SumsAndSearches),
        ];

    static readonly ValueList<int> OneToFour = [1, 2, 3, 4];

    static void IsEqualByItems()
    {
        Holds(OneToFour == [1, 2, 3, 4]);
        Holds(OneToFour != [1, 2, 3]);
        Holds(OneToFour.Equals((object)OneToFour[..]));
        Holds(!OneToFour.Equals(""));
        Holds(OneToFour[..1].Map(item => item) == [1]);
        Equal(default(ValueList<int>).Count, 0);
        Equal(default(ValueList<int>), []);
    }

    static void MakesChangedCopies()
    {
        Same(OneToFour.Without(1), 1, 3, 4);
        Same(OneToFour.Without(1, 2), 1, 4);
        Same(OneToFour.With(0, 9), 9, 2, 3, 4);
        Same(OneToFour[1..3], 2, 3);
        Same(OneToFour.Map(item => -item), -1, -2, -3, -4);
    }

    static void SumsAndSearches()
    {
        Equal(OneToFour.Sum(item => item), 10);
        Holds(OneToFour.Any(item => item > 3));
        Holds(!OneToFour.Any(item => item > 4));
        Holds(OneToFour.All(item => item > 0));
        Holds(!OneToFour.All(item => item > 1));
    }
}
