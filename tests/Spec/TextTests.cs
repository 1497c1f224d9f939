using System.Text;

namespace I2cConformance.Tests;

/// <summary>How places and quantities are put in words, and how a user's words are read.</summary>
internal static class TextTests
{
    public static IEnumerable<Test> All() =>
        [
            Case("places count bits from the most significant, and transfers and messages from one", PlacesAreNamed),
            Case("quantities are read with their units", QuantitiesAreRead),
            Case("counts, frequencies and long words are put in words", ValuesArePutInWords),
            Case(
                "a suggestion is a word with up to a third of its letters wrong, or one that holds it",
                NearWordIsSuggested
            ),
            Case("a letter too many or too few, or two swapped, is one slip", SlipsAreCounted),
            Case("wide text is known with or without its mark", WideTextIsKnown),
        ];

    static void PlacesAreNamed()
    {
        static string Named(Stage stage, int clock, int message = 1, int transfer = 1) =>
            $"{new Place(transfer, message, clock, stage)}";

        Equal(Named(Stage.Bit, clock: 0), "address byte, bit 7");
        Equal(Named(Stage.Bit, clock: 7), "address byte, bit 0");
        Equal(Named(Stage.Bit, clock: 8), "address byte, acknowledge bit");
        Equal(Named(Stage.Bit, clock: 9, message: 2, transfer: 2), "transfer 2, message 2, data byte 1, bit 7");
        Equal(Named(Stage.Bit, clock: 80), "data byte 8, acknowledge bit");
        Equal(Named(Stage.Byte, clock: 90, message: 3), "message 3, data byte 10");
        Equal(Named(Stage.RepeatedStart, clock: 0, message: 2), "repeated START before message 2");
        Equal(Place.TheByte(0), "the address byte");
        Equal(Place.TheByte(1), "data byte 1");
    }

    static void QuantitiesAreRead()
    {
        Equal(Quantities.Hertz("4MHz"), 4e6);
        Equal(Quantities.Hertz("12,5 MS/s"), 12.5e6);
        Equal(Quantities.Hertz("200k"), 200e3);
        Equal(Quantities.Hertz("1 GSa/s"), 1e9);
        Equal(Quantities.Hertz("9"), 9);
        Equal(Quantities.Hertz("5 V"), null);
        Equal(Quantities.Hertz("MHz"), null);

        Equal(Quantities.Volts("3V"), 3);
        Equal(Quantities.Volts("2000 mV"), 2);
        Equal(Quantities.Volts("1e999"), null);
        Equal(Quantities.Ohms("4.7k"), 4_700);
        Equal(Quantities.Ohms("2200 ohms"), 2_200);
        Equal(Quantities.Farads("1"), 1e-12);
        Equal(Quantities.Farads("1 nF"), 1e-9);

        Equal(Quantities.PicosecondsIn("Seconds"), 1e12);
        Equal(Quantities.PicosecondsIn("ms"), 1e9);
        Equal(Quantities.PicosecondsIn("µs"), 1e6);
        Equal(Quantities.PicosecondsIn("nanoseconds"), 1e3);
        Equal(Quantities.PicosecondsIn("ps"), 1);
        Equal(Quantities.PicosecondsIn("fs"), 1e-3);
        Equal(Quantities.PicosecondsIn("h"), null);
    }

    static void ValuesArePutInWords()
    {
        Equal(Words.Count(0, "byte"), "0 bytes");
        Equal(Words.Count(1, "byte"), "1 byte");
        Equal(Words.Count(2_000, "byte"), "2,000 bytes");
        Equal(Words.Frequency(999), "999 Hz");
        Equal(Words.Frequency(999_960), "1 MHz");
        Equal(Words.Frequency(2e9), "2 GHz");
        Equal(Words.Excerpt("abc", 3), "abc");
        Equal(Words.Excerpt("abcd", 3), "abc...");
        Equal(Words.Excerpt(new string('a', 40)), new string('a', 40));
        Equal(Line.Scl.Name(), "SCL");
    }

    static void NearWordIsSuggested()
    {
        string[] known = ["sources", "mode", "ab"];
        Suggests(known, "mode", typed: ["mode", "mdoe", "omde", "moed", "ode", "node", "modes", "MODE"]);
        Suggests(known, "sources", typed: ["sorucse", "sxxrces", "sou", "my_sources_list"]);
        Suggests(known, "ab", typed: ["b", "ba"]);
        Suggests(known, suggestion: null, typed: ["nope", "sxxxces", "so", "", "cd"]);
    }

    static void SlipsAreCounted()
    {
        string[] known = ["mode", "sources"];
        Suggests(known, "mode", typed: ["moxde", "mxxde", "mde", "mxoxde"]);
        Suggests(known, "sources", typed: ["srces"]);
        Suggests(known, suggestion: null, typed: ["oxmde", "omed"]);
    }

    static void Suggests(string[] known, string? suggestion, string[] typed)
    {
        foreach (var word in typed)
            Equal(Spelling.Nearest(word, known), suggestion, $"the suggestion for '{word}'");
    }

    static void WideTextIsKnown()
    {
        Encoding[] byteOrders = [Encoding.Unicode, Encoding.BigEndianUnicode];
        foreach (var encoding in byteOrders)
        {
            Equal(WideText.EncodingOf(encoding.GetBytes("ab")), encoding);
            Equal(WideText.EncodingOf(encoding.GetBytes("\uFEFFab")), encoding);
        }
        Equal(WideText.EncodingOf(Encoding.UTF32.GetBytes("\uFEFFa")), Encoding.UTF32);
        Equal(WideText.EncodingOf("abcd"u8), null);
        Equal(WideText.EncodingOf([0, 0, 0, 0]), null);
    }
}
