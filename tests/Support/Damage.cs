using System.Text;
using FsCheck;
using FsCheck.Fluent;

namespace I2cConformance.Tests;

/// <summary>Small random changes to a good file.</summary>
internal static class Damage
{
    public static Gen<string> Of(string text) => Of(Encoding.UTF8.GetBytes(text)).Select(Encoding.UTF8.GetString);

    /// <summary>Up to three runs of bytes are each replaced by a run from elsewhere in the file, or by any byte.</summary>
    public static Gen<byte[]> Of(byte[] good)
    {
        var place = Gen.Choose(0, good.Length - 1);
        var filler = Gen.OneOf(
            from start in place
            from length in Gen.Choose(0, 12)
            select good.Skip(start).Take(length).ToArray(),
            Gen.Choose(0, 255).Select(value => new[] { (byte)value })
        );
        var edit =
            from at in place
            from cut in Gen.Elements(0, 1, 1, 2, 8, good.Length)
            from put in filler
            select (at, cut, put);
        return from count in Gen.Choose(1, 3)
            from edits in edit.ArrayOf(count)
            select edits.Aggregate(good, (bytes, change) =>
                [.. bytes.Take(change.at), .. change.put, .. bytes.Skip(change.at + change.cut)]
            );
    }

    /// <summary>What was read, or null if it was refused with a message that names the file. Any other exception fails the test.</summary>
    public static T? Survivor<T>(Func<T> read, string file)
        where T : class
    {
        try
        {
            return read();
        }
        catch (InputException error)
        {
            Contains(error.Message, file);
            return null;
        }
    }
}
