using System.Text;
using FsCheck;
using FsCheck.Fluent;

namespace I2cConformance.Tests;

/// <summary>Small random changes to a good file.</summary>
internal static class Damage
{
    public static Gen<string> Of(string text) => Of(Encoding.UTF8.GetBytes(text)).Select(Encoding.UTF8.GetString);

    /// <summary>
    /// Up to three runs of bytes are each replaced by a run from elsewhere in the file, or by any byte.
    /// </summary>
    public static Gen<byte[]> Of(byte[] good) =>
        from count in Gen.Choose(1, 3)
        from edits in Edits(good).ArrayOf(count)
        select edits.Aggregate(good, (bytes, edit) => edit.AppliedTo(bytes));

    /// <summary>
    /// What was read, or null if it was refused with a message that names the file. Any other exception fails the test.
    /// </summary>
    public static T? ReadOrRefused<T>(Func<T> read, string file)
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

    static Gen<Edit> Edits(byte[] good)
    {
        var offsets = Gen.Choose(0, good.Length - 1);
        var runsOfFile =
            from start in offsets
            from length in Gen.Choose(0, 12)
            select good.Skip(start).Take(length).ToArray();
        var anyByte = Gen.Choose(0, 255).Select(value => new[] { (byte)value });
        var insertions = Gen.OneOf(runsOfFile, anyByte);
        return from offset in offsets
            from removed in Gen.Elements(0, 1, 1, 2, 8, good.Length)
            from inserted in insertions
            select new Edit(offset, removed, inserted);
    }

    /// <summary>Takes out so many bytes at an offset, and puts others in their place.</summary>
    sealed record Edit(int Offset, int Removed, byte[] Inserted)
    {
        public byte[] AppliedTo(byte[] bytes) => [.. bytes.Take(Offset), .. Inserted, .. bytes.Skip(Offset + Removed)];
    }
}
