namespace I2cConformance.Spec;

/// <summary>A duty of a master that shares the bus.</summary>
internal enum Sharing
{
    Waiting,
    Synchronising,
    Yielding,
}

/// <summary>One such duty, which a call was put to.</summary>
/// <param name="Duty">Which.</param>
/// <param name="At">When it was kept or broken.</param>
/// <param name="Foul">Completes "The master ...". Null if it was kept.</param>
internal sealed record Encounter(Sharing Duty, Time At, string? Foul) : Element(ElementKind.Encounter)
{
    public override (Time From, Time To) Span => (At, At);
}

/// <summary>Follows a call for as long as a rival master has a part in it.</summary>
internal sealed class Contest(int masters, int rivals, Limits limits, int transfer, Action<Element> emit)
{
    enum Standing
    {
        Outside,
        Contending,
        Beaten,
    }

    Standing standing;
    bool isBusy,
        isRivalIn,
        hasPulled;
    Time began,
        rose;
    Time? stopped;
    int clock = -1,
        lostAt;

    /// <summary>The master broke a duty, and what follows is only its consequence.</summary>
    public bool IsFouled { get; private set; }

    /// <summary>Gives the sample from which the master's own transaction can be judged, or null if it made none.</summary>
    public int? Follow(ReadOnlySpan<Sample> samples, Call call)
    {
        var free = 0;
        for (var i = 1; i < samples.Length; i++)
        {
            var isAlone = Step(samples[i - 1].Drives, samples[i].Drives, samples[i].At);
            if (IsFouled || isAlone)
                return IsFouled ? null : free;
            free = isBusy ? free : i;
        }
        switch (standing, call.Status)
        {
            case (Standing.Beaten, Status.Ok):
                Judge(Sharing.Yielding, call.Ended, "lost arbitration, and reported success");
                break;
            case (Standing.Beaten, _):
                Judge(Sharing.Yielding, call.Ended, null);
                break;
            case (Standing.Outside, Status.Lost) when !isBusy:
                Judge(
                    Sharing.Yielding,
                    call.Ended,
                    "reported lost arbitration after another master's STOP, though it had sent nothing"
                );
                break;
            case (Standing.Outside, not Status.Ok):
                Judge(Sharing.Waiting, call.Ended, null);
                break;
            default:
                return standing == Standing.Outside ? samples.Length - 1 : free;
        }
        return null;
    }

    /// <summary>True once the master has the bus to itself.</summary>
    bool Step(Drives before, Drives after, Time at)
    {
        var (pullsScl, pullsSda) = (
            (after.SclLow & ~before.SclLow & masters) != 0,
            (after.SdaLow & ~before.SdaLow & masters) != 0
        );
        var staysHigh = before.Scl && after.Scl;
        if (standing != Standing.Contending && (pullsScl || pullsSda))
            Enter(at, pullsSda, low: before.Scl ? clock + 1 : clock);
        else if (standing == Standing.Contending && staysHigh && ((before.SdaLow ^ after.SdaLow) & masters) != 0)
            return clock > 0 && clock % 9 == 0
                || Judge(
                    Sharing.Synchronising,
                    at,
                    "moved SDA while SCL was high, being out of step with the other master's clock"
                );
        else if (
            standing == Standing.Contending
            && pullsScl
            && (before.Scl ? clock >= 0 && at - rose < limits.High : hasPulled)
        )
            return Judge(
                Sharing.Synchronising,
                at,
                "counted its high phase from its own release, while the other master still held SCL low"
            );

        if (staysHigh && before.Sda != after.Sda)
            (isBusy, began, stopped, clock, isRivalIn) = (!after.Sda, at, after.Sda ? at : stopped, -1, false);
        isRivalIn |= (after.SdaLow & rivals) != 0;
        hasPulled = pullsScl || hasPulled && !before.Scl;
        if (before.Scl && !after.Scl)
            return ++clock == 0 && standing == Standing.Contending && !isRivalIn;
        return !before.Scl && after.Scl && standing == Standing.Contending && Rise(after, at);
    }

    /// <summary>The master pulls a line. If that is SCL, it is in the low phase of the clock <paramref name="low"/>.</summary>
    void Enter(Time at, bool pullsSda, int low)
    {
        if (standing == Standing.Beaten && (isBusy || !pullsSda && at - stopped < limits.BusFree))
        {
            if (pullsSda || !isBusy || low > lostAt / 9 * 9 + 9)
                Judge(
                    Sharing.Yielding,
                    at,
                    pullsSda
                        ? "pulled SDA low after it had lost arbitration"
                        : "went on clocking past the byte in which it had lost arbitration"
                );
            return;
        }
        if (isBusy ? clock >= 0 || !pullsSda || at - began > limits.StartHold : at - stopped < limits.BusFree)
            Judge(
                Sharing.Waiting,
                at,
                isBusy
                    ? "began while another master had the bus"
                    : $"began {at - stopped} after another master's STOP, where tBUF is {limits.BusFree}"
            );
        else if (stopped is not null)
            Judge(standing == Standing.Beaten ? Sharing.Yielding : Sharing.Waiting, at, null);
        standing = Standing.Contending;
    }

    bool Rise(Drives drives, Time at)
    {
        rose = at;
        Judge(
            Sharing.Synchronising,
            at,
            hasPulled ? null : "missed a clock: it did not hold SCL low after the other master pulled it down"
        );
        var (own, other) = ((drives.SdaLow & masters) != 0, (drives.SdaLow & rivals) != 0);
        if (other && !own)
            (standing, lostAt) = (Standing.Beaten, clock);
        return own && !other;
    }

    bool Judge(Sharing duty, Time at, string? foul)
    {
        IsFouled |= foul is not null;
        emit(
            new Encounter(duty, at, foul)
            {
                Place = new(
                    transfer,
                    1,
                    Math.Max(clock, 0),
                    !isBusy ? Stage.Idle
                        : clock < 0 ? Stage.Start
                        : Stage.Bit
                ),
                By = Role.Master,
            }
        );
        return IsFouled;
    }
}
