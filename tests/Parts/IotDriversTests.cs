using System.Device.Gpio;
using System.Device.I2c;
using System.Drawing;
using I2cConformance.Iot;
using Adc = Iot.Device.Ads1115;
using Barometer = Iot.Device.Bmxx80;
using Images = Iot.Device.Graphics;
using Imu = Iot.Device.Imu;
using Oled = Iot.Device.Ssd13xx;
using OledCommands = Iot.Device.Ssd13xx.Commands.Ssd1306Commands;
using Ports = Iot.Device.Pcx857x;
using Rtc = Iot.Device.Rtc;
using Switches = Iot.Device.Tca954x;

namespace I2cConformance.Tests;

/// <summary>The drivers of Iot.Device.Bindings, as they come, on the models.</summary>
internal static class IotDriversTests
{
    public static IEnumerable<Test> All() =>
        [
            OnNewBus("DS3231", DriveDs3231),
            OnNewBus("ADS1115", DriveAds1115),
            OnNewBus("MPU6050", DriveMpu6050),
            OnNewBus("PCF8574", DrivePcf8574),
            OnNewBus("BMP280", DriveBmp280),
            OnNewBus("SSD1306", DriveSsd1306),
            OnNewBus("TCA9548A", DriveTca9548a),
            OnNewBus("an absent device is an IOException, as on Linux", ReadAbsentDevice),
        ];

    static void DriveDs3231(SimulatedBus wires, I2cBus bus)
    {
        var part = wires.Attach(new Ds3231 { Celsius = 21.75 });
        using var driver = new Rtc.Ds3231(bus.CreateDevice(0x68)) { LocalTimeZone = TimeZoneInfo.Utc };
        var set = new DateTime(2028, 2, 28, 23, 59, 30, DateTimeKind.Utc);
        driver.DateTime = set;

        // The driver takes the century bit to mean 2000, where the model counts it from there.
        Equal(part.DateTime, set.AddYears(100));
        wires.Wait(Time.Seconds(90));

        // Real time passes on the wires too.
        var expected = new DateTime(2028, 2, 29, 0, 1, 10, DateTimeKind.Utc);
        Near((driver.DateTime - expected).TotalSeconds, 0, tolerance: 10);
        Near(driver.Temperature.DegreesCelsius, 21.75, tolerance: 0);
    }

    static void DriveAds1115(SimulatedBus wires, I2cBus bus)
    {
        var part = wires.Attach(new Ads1115());
        part.Volts[0] = 1.25;
        part.Volts[1] = 3;
        part.Volts[3] = 0.5;
        using var driver = new Adc.Ads1115(
            bus.CreateDevice(0x48),
            Adc.InputMultiplexer.AIN0,
            Adc.MeasuringRange.FS4096,
            Adc.DataRate.SPS860,
            Adc.DeviceMode.PowerDown
        );
        Equal(driver.ReadRaw(), (short)10_000);
        Near(driver.ReadVoltage(Adc.InputMultiplexer.AIN0_AIN1).Volts, -1.75, tolerance: 0.001);
        Near(driver.ReadVoltage(Adc.InputMultiplexer.AIN3).Volts, 0.5, tolerance: 0.001);
    }

    static void DriveMpu6050(SimulatedBus wires, I2cBus bus)
    {
        var part = wires.Attach(
            new Mpu6050
            {
                Acceleration = new(0.5f, -0.25f, 1),
                Rotation = new(100, -50, 10),
                Celsius = 30,
            }
        );
        using var driver = new Imu.Mpu6050(bus.CreateDevice(0x68))
        {
            AccelerometerRange = Imu.AccelerometerRange.Range08G,
            GyroscopeRange = Imu.GyroscopeRange.Range0500Dps,
        };
        Equal(part.Registers[0x1B], (byte)0x08);
        Equal(part.Registers[0x1C], (byte)0x10);
        Near((driver.GetAccelerometer() / 9.807f - part.Acceleration).Length(), 0, tolerance: 0.01);
        Near((driver.GetGyroscopeReading() - part.Rotation).Length(), 0, tolerance: 0.2);
    }

    static void DrivePcf8574(SimulatedBus wires, I2cBus bus)
    {
        var part = wires.Attach(new Pcf8574());
        using var pins = new GpioController(new Ports.Pcf8574(bus.CreateDevice(0x20)));
        pins.OpenPin(3, PinMode.Output);
        pins.OpenPin(6, PinMode.Input);
        pins.Write(3, PinValue.High);
        Equal(part.Latch & 0x48, 0x48);
        pins.Write(3, PinValue.Low);
        Equal(part.Latch & 0x48, 0x40);
        Equal(pins.Read(6), PinValue.High);
        part.PulledLow = 0x40;
        Equal(pins.Read(6), PinValue.Low);
    }

    static void DriveBmp280(SimulatedBus wires, I2cBus bus)
    {
        wires.Attach(new Bmp280 { Celsius = 18.5, Pascals = 98_765 });
        using var driver = new Barometer.Bmp280(bus.CreateDevice(0x76));
        var reading = driver.Read();
        Near(reading.Temperature!.Value.DegreesCelsius, 18.5, tolerance: 0.01);
        Near(reading.Pressure!.Value.Pascals, 98_765, tolerance: 1);
    }

    static void DriveSsd1306(SimulatedBus wires, I2cBus bus)
    {
        var part = wires.Attach(new Ssd1306());
        Images.BitmapImage.RegisterImageFactory(new Pictures());
        using var driver = new Oled.Ssd1306(bus.CreateDevice(0x3C), 128, 64);
        using var picture = driver.GetBackBufferCompatibleImage();
        picture.SetPixel(100, 29, Color.White);
        driver.DrawBitmap(picture);
        driver.SendCommand(new Oled.Commands.SetContrastControlForBank0(0x42));
        driver.SendCommand(new OledCommands.SetColumnAddress(10, 11));
        driver.SendCommand(
            new OledCommands.SetPageAddress(OledCommands.PageAddress.Page2, OledCommands.PageAddress.Page3)
        );
        driver.SendData([0x01, 0x80, 0x02]);
        Holds(part.IsOn);
        Equal(part.Contrast, (byte)0x42);
        var litPixels =
            from column in Enumerable.Range(0, 128)
            from row in Enumerable.Range(0, 64)
            where part.IsLit(column, row)
            select (column, row);
        Same(litPixels, (10, 16), (10, 25), (11, 23), (100, 29));
    }

    static void DriveTca9548a(SimulatedBus wires, I2cBus bus)
    {
        var part = wires.Attach(new Tca9548a());
        wires.Attach(new Bmp280 { Celsius = 5 }, part, channel: 1);
        wires.Attach(new Bmp280 { Celsius = 35 }, part, channel: 6);
        using var driver = new Switches.Tca9548A(bus.CreateDevice(0x70), bus, shouldDispose: false);
        using var cold = new Barometer.Bmp280(driver.GetChannel(1).CreateDevice(0x76));
        using var warm = new Barometer.Bmp280(driver.GetChannel(6).CreateDevice(0x76));
        Near(cold.Read().Temperature!.Value.DegreesCelsius, 5, tolerance: 0.01);
        Near(warm.Read().Temperature!.Value.DegreesCelsius, 35, tolerance: 0.01);
        Equal(part.Channels, (byte)0x40);
    }

    static void ReadAbsentDevice(SimulatedBus wires, I2cBus bus)
    {
        using var device = bus.CreateDevice(0x11);
        Expecto.Expect.throwsT<IOException>(
            Microsoft.FSharp.Core.FuncConvert.FromAction(() => device.ReadByte()),
            "the read"
        );
    }

    static Test OnNewBus(string name, Action<SimulatedBus, I2cBus> use) => Case(name, () => UseAndJudge(use));

    /// <summary>Whatever a driver does, its traffic must break no rule.</summary>
    static void UseAndJudge(Action<SimulatedBus, I2cBus> use)
    {
        var wires = new SimulatedBus(Mode.Fast);
        using var bus = new SimulatedI2cBus(wires);
        use(wires, bus);
        var assessment = wires.Check();
        Same(assessment.Violations.Select(group => group.First.Message));
        Holds(assessment.Clocks > 0);
    }

    static void Near(double actual, double expected, double tolerance) =>
        Holds(Math.Abs(actual - expected) <= tolerance, $"{actual} is within {tolerance} of {expected}");

    /// <summary>The display's driver leaves it to its user to supply bitmaps.</summary>
    sealed class Pictures : Images.IImageFactory
    {
        public Images.BitmapImage CreateBitmap(int width, int height, Images.PixelFormat pixelFormat) =>
            new Picture(width, height, pixelFormat);

        public Images.BitmapImage CreateFromStream(Stream file) => throw new NotSupportedException();
    }

    /// <summary>A bitmap that can do just what the driver needs.</summary>
    sealed class Picture(int width, int height, Images.PixelFormat format)
        : Images.BitmapImage(width, height, 4 * width, format)
    {
        readonly int[] pixels = new int[width * height];

        public override void SetPixel(int x, int y, Color color) => pixels[y * Width + x] = color.ToArgb();

        public override Color GetPixel(int x, int y) => Color.FromArgb(pixels[y * Width + x]);

        public override Span<byte> AsByteSpan() =>
            System.Runtime.InteropServices.MemoryMarshal.AsBytes(pixels.AsSpan());

        public override void SaveToStream(Stream stream, Images.ImageFileType format) =>
            throw new NotSupportedException();

        public override Images.IGraphics GetDrawingApi() => throw new NotSupportedException();

        protected override void Dispose(bool disposing) { }
    }
}
