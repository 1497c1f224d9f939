namespace I2cConformance.Tests;

/// <summary>A report in which every text that a user can choose is trying to be markup.</summary>
internal static class Hostile
{
    public const string Text =
        "</script></title><img src=x onerror=\"window.pwned=1\"> ]]> & ```` | [a](b) \e[31m\uFFFF\uD800";

    public static Report Report { get; } =
        Conformance.Test(
            Masters.InProcess(
                Text,
                pins => new ByteMaster(new(new(pins), Timing.For(Limits.Of(Mode.Standard)))),
                new() { Policy = new Policy().Accept(Text + "2", Text).Accept("t-low", Text, Text) }
            ),
            new() { Cases = 3, Rules = [.. Specification.BuiltInRules, Broken(Text), Broken(Text + "2")] }
        );

    static Rule Broken(string id) => Rule.Error(id, Text, Text).ForEvery<Segment>(_ => Verdict.Broken(Text, Text));
}
