namespace I2cConformance.Models;

/// <summary>The DS3231's seven running BCD registers of time and date, and which of them can be relied on.</summary>
/// <param name="offset">How much more or less than a second the first tick takes after the seconds are written.</param>
internal sealed class Ds3231Clock(Time offset)
{
    // The registers, by the data sheet's names. Day is the day of the week.
    public const int Seconds = 0x00;
    public const int Minutes = 0x01;
    public const int Hours = 0x02;
    public const int Day = 0x03;
    public const int Date = 0x04;
    public const int Month = 0x05;
    public const int Year = 0x06;
    public const int RegisterCount = 7;

    // In Hours.
    const int TwelveHourBit = 0x40;
    const int PmBit = 0x20;

    // In Month.
    const int CenturyBit = 0x80;

    const int FirstYear = 2000;
    const int DaysInShortestMonth = 28;

    /// <summary>It starts at midnight on the first of January 2000.</summary>
    readonly byte[] values = [0x00, 0x00, 0x00, 0x01, 0x01, 0x01, 0x00];

    readonly bool[] isKnown = new bool[RegisterCount];
    Time nextTick = Time.Seconds(1);

    /// <summary>The bits of each register that are not fixed at 0.</summary>
    public static ReadOnlySpan<byte> UsedBits => [0x7F, 0x7F, 0x7F, 0x07, 0x3F, 0x9F, 0xFF];

    public DateTime DateTime
    {
        get
        {
            var century = (values[Month] & CenturyBit) != 0 ? 100 : 0;

            // The fields are added one by one, so that a value that no clock could show still gives a date.
            return new DateTime(FirstYear + century + NumberIn(Year), month: 1, day: 1)
                .AddMonths(NumberIn(Month) - 1)
                .AddDays(NumberIn(Date) - 1)
                .AddHours(HourOfDay)
                .AddMinutes(NumberIn(Minutes))
                .AddSeconds(NumberIn(Seconds));
        }
        set
        {
            var century = value.Year >= FirstYear + 100 ? CenturyBit : 0;
            values[Seconds] = ToBcd(value.Second);
            values[Minutes] = ToBcd(value.Minute);
            values[Hours] = ToBcd(value.Hour);
            values[Day] = ToBcd((int)value.DayOfWeek + 1);
            values[Date] = ToBcd(value.Day);
            values[Month] = (byte)(century | ToBcd(value.Month));
            values[Year] = ToBcd(value.Year % 100);
        }
    }

    bool IsTwelveHour => (values[Hours] & TwelveHourBit) != 0;

    /// <summary>From 0 to 23, in either mode.</summary>
    int HourOfDay
    {
        get
        {
            if (!IsTwelveHour)
                return NumberIn(Hours);
            var isPm = (values[Hours] & PmBit) != 0;
            return NumberIn(Hours) % 12 + (isPm ? 12 : 0);
        }
    }

    /// <summary>The part takes every fourth year for a leap year.</summary>
    int DaysInMonth =>
        NumberIn(Month) switch
        {
            2 => NumberIn(Year) % 4 == 0 ? 29 : 28,
            4 or 6 or 9 or 11 => 30,
            _ => 31,
        };

    public byte this[int register] => values[register];

    public bool Knows(int register) => isKnown[register];

    public void Forget() => ForgetFrom(Seconds);

    /// <summary>Writing the seconds starts a new second. A value that no clock can show has no known effect.</summary>
    public void Write(int register, byte value, Time now)
    {
        values[register] = (byte)(value & UsedBits[register]);
        isKnown[register] = HasValidValue(register);
        if (register == Seconds)
            nextTick = now + Time.Seconds(1) + offset;
    }

    public void RunTo(Time now, Action? afterEachTick = null)
    {
        // With the seconds unknown, a carry may come at any moment.
        if (!Knows(Seconds))
            Forget();

        while (nextTick <= now)
        {
            Tick();
            afterEachTick?.Invoke();
            nextTick += Time.Seconds(1);
        }
    }

    static byte ToBcd(int number) => (byte)(((number / 10) << 4) | (number % 10));

    static int FromBcd(int digits) => (digits >> 4) * 10 + (digits & 0x0F);

    /// <summary>The number in a register, without the flags that share it.</summary>
    int NumberIn(int register)
    {
        var flags = register switch
        {
            Hours when IsTwelveHour => TwelveHourBit | PmBit,
            Month => CenturyBit,
            _ => 0,
        };
        return FromBcd(values[register] & ~flags);
    }

    bool HasValidValue(int register)
    {
        var isBcd = (values[register] & 0x0F) <= 9;
        var number = NumberIn(register);
        var isInRange = register switch
        {
            Seconds or Minutes => number <= 59,
            Hours when IsTwelveHour => number is >= 1 and <= 12,
            Hours => number <= 23,
            Day => number is >= 1 and <= 7,
            Date => number is >= 1 and <= 31,
            Month => number is >= 1 and <= 12,
            _ => number <= 99,
        };
        return isBcd && isInRange;
    }

    void Tick()
    {
        var carries = Increment(Seconds, first: 0, last: 59);
        if (carries)
            carries = Increment(Minutes, first: 0, last: 59);
        if (carries)
            carries = IncrementHours();
        if (carries)
            carries = IncrementDayAndDate();
        if (carries)
            carries = Increment(Month, first: 1, last: 12);
        if (carries)
            carries = Increment(Year, first: 0, last: 99);
        if (carries)
            values[Month] ^= CenturyBit;
    }

    /// <summary>Counts a register up, and says whether it carries into the next.</summary>
    bool Increment(int register, int first, int last)
    {
        if (!Knows(register))
            ForgetFrom(register);

        var carries = NumberIn(register) >= last;
        var next = carries ? first : NumberIn(register) + 1;
        var century = register == Month ? values[Month] & CenturyBit : 0;
        values[register] = (byte)(century | ToBcd(next));
        return carries;
    }

    bool IncrementHours()
    {
        if (!Knows(Hours))
            ForgetFrom(Hours);

        var hour = (HourOfDay + 1) % 24;
        values[Hours] = IsTwelveHour ? ToTwelveHour(hour) : ToBcd(hour);
        return hour == 0;
    }

    static byte ToTwelveHour(int hourOfDay)
    {
        var hour = hourOfDay % 12 == 0 ? 12 : hourOfDay % 12;
        var pm = hourOfDay >= 12 ? PmBit : 0;
        return (byte)(TwelveHourBit | pm | ToBcd(hour));
    }

    bool IncrementDayAndDate()
    {
        values[Day] = (byte)(values[Day] % 7 + 1);

        var mayEndMonth = NumberIn(Date) >= DaysInShortestMonth;
        var isDateInKnownMonth = Knows(Month) && Knows(Year) && NumberIn(Date) <= DaysInMonth;
        if (mayEndMonth && !isDateInKnownMonth)
            ForgetFrom(Date);
        return Increment(Date, first: 1, last: DaysInMonth);
    }

    /// <summary>Where a register may or may not carry, neither it nor any above it is known.</summary>
    void ForgetFrom(int register) => isKnown.AsSpan(register).Clear();
}
