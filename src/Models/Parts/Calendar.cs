namespace I2cConformance.Models;

/// <summary>The seven BCD registers of a running clock, seconds first, and which of them can be relied on.</summary>
/// <param name="offset">How much sooner or later than a whole second after the seconds are written the first tick comes.</param>
internal sealed class Calendar(Time offset)
{
    public const int Length = 7;

    const int Seconds = 0,
        Minutes = 1,
        Hours = 2,
        Day = 3,
        Date = 4,
        Month = 5,
        Year = 6,
        TwelveHour = 0x40,
        Afternoon = 0x20,
        Century = 0x80;

    readonly byte[] values = [0, 0, 0, 1, 1, 1, 0];
    Time nextTick = Time.Seconds(1);
    int known;

    /// <summary>The bits of each register that are not fixed at 0.</summary>
    public static ReadOnlySpan<byte> Bits => [0x7F, 0x7F, 0x7F, 0x07, 0x3F, 0x9F, 0xFF];

    public byte this[int register] => values[register];

    public DateTime DateTime
    {
        get =>
            new DateTime(2000 + (values[Month] >= Century ? 100 : 0) + Number(Year), 1, 1)
                .AddMonths(Number(Month) - 1)
                .AddDays(Number(Date) - 1)
                .AddHours(Hour)
                .AddMinutes(Number(Minutes))
                .AddSeconds(Number(Seconds));
        set
        {
            int[] numbers =
            [
                value.Second,
                value.Minute,
                value.Hour,
                (int)value.DayOfWeek + 1,
                value.Day,
                value.Month,
                value.Year % 100,
            ];
            foreach (var (register, number) in numbers.Index())
                values[register] = (byte)(Bcd(number) | (register == Month && value.Year >= 2100 ? Century : 0));
        }
    }

    bool IsTwelveHour => (values[Hours] & TwelveHour) != 0;

    int Hour => IsTwelveHour ? Number(Hours) % 12 + ((values[Hours] & Afternoon) != 0 ? 12 : 0) : Number(Hours);

    public bool Knows(int register) => (known >> register & 1) == 1;

    public void Forget() => known = 0;

    /// <summary>Writing the seconds starts a new second. A value that no clock could show has no defined effect.</summary>
    public void Set(int register, byte value, Time now)
    {
        values[register] = (byte)(value & Bits[register]);
        nextTick = register == Seconds ? now + Time.Seconds(1) + offset : nextTick;
        var (least, most) = register switch
        {
            Hours => IsTwelveHour ? (1, 12) : (0, 23),
            Day => (1, 7),
            Date => (1, 31),
            Month => (1, 12),
            Year => (0, 99),
            _ => (0, 59),
        };
        known =
            (values[register] & 0x0F) <= 9 && Number(register) >= least && Number(register) <= most
                ? known | 1 << register
                : known & ~(1 << register);
    }

    public void RunTo(Time now, Action? ticked = null)
    {
        // With the seconds unknown, a carry may come at any moment.
        known = Knows(Seconds) ? known : 0;
        for (; nextTick <= now; nextTick += Time.Seconds(1))
        {
            Tick();
            ticked?.Invoke();
        }
    }

    static byte Bcd(int number) => (byte)(number / 10 << 4 | number % 10);

    int Number(int register)
    {
        var digits =
            values[register]
            & register switch
            {
                Hours => IsTwelveHour ? 0x1F : 0x3F,
                Month => 0x1F,
                _ => 0xFF,
            };
        return (digits >> 4) * 10 + (digits & 0x0F);
    }

    void Tick()
    {
        if (!Carries(Seconds, 0, 59) || !Carries(Minutes, 0, 59))
            return;
        Doubt(Hours, Knows(Hours));
        var hour = (Hour + 1) % 24;
        values[Hours] = IsTwelveHour
            ? (byte)(TwelveHour | (hour >= 12 ? Afternoon : 0) | Bcd((hour + 11) % 12 + 1))
            : Bcd(hour);
        if (hour > 0)
            return;
        values[Day] = (byte)(values[Day] % 7 + 1);
        var days = Number(Month) switch
        {
            2 => Number(Year) % 4 == 0 ? 29 : 28,
            4 or 6 or 9 or 11 => 30,
            _ => 31,
        };
        Doubt(Date, Number(Date) < 28 || Knows(Month) && Knows(Year) && Number(Date) <= days);
        if (Carries(Date, 1, days) && Carries(Month, 1, 12) && Carries(Year, 0, 99))
            values[Month] ^= Century;
    }

    bool Carries(int register, int first, int last)
    {
        Doubt(register, Knows(register));
        var carries = Number(register) >= last;
        values[register] = (byte)(
            (register == Month ? values[Month] & Century : 0) | Bcd(carries ? first : Number(register) + 1)
        );
        return carries;
    }

    /// <summary>Where a register may or may not carry, neither it nor any above it is known.</summary>
    void Doubt(int register, bool isSure) => known &= isSure ? ~0 : (1 << register) - 1;
}
