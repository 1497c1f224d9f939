namespace I2cConformance.Tests;

/// <summary>A report in which every text that a user can choose is trying to be markup.</summary>
internal static class HostileReport
{
    public const string Text =
        "</script></title><img src=x onerror=\"window.pwned=1\"> ]]> & ```` | [a](b) \e[31m\uFFFF\uD800";

    public static Report Report { get; } = MakeReport();

    static Report MakeReport()
    {
        var policy = new Policy().Accept(Text + "2", Text).Accept("t-low", Text, Text);
        var target = Masters.InProcess(
            Text,
            pins => new ByteMaster(new(new(pins), MasterTiming.For(Limits.Of(Mode.Standard)))),
            new() { Policy = policy }
        );
        ValueList<Rule> rules = [.. Specification.BuiltInRules, AlwaysBroken(Text), AlwaysBroken(Text + "2")];
        return Conformance.Test(target, new() { Cases = 3, Rules = rules });
    }

    static Rule AlwaysBroken(string id) =>
        Rule.Error(id, Text, Text).ForEvery<Segment>(_ => Verdict.Broken(Text, Text));
}
