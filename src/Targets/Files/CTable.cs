namespace I2cConformance.Targets;

/// <summary>Reads the <c>[c]</c> table, which names a C or C++ target, or the glue of an HDL design.</summary>
internal static class CTable
{
    public static readonly string[] Keys = ["sources", "includes", "defines", "flags", "library", "compiler"];

    public static NativeProject Read(TomlTable table, PathResolver paths)
    {
        var hasSources = table.Items("sources").Any();
        if (hasSources == table.Has("library"))
            throw table.Header.Error("[c] needs either sources = [\"driver.c\"] or library = \"driver.so\".");

        ValueList<string> sources = [.. table.Items("sources").Select(source => FindSource(source, paths)).Distinct()];
        ValueList<string> includes = [.. table.Items("includes").Select(paths.FindFolder)];
        return new(paths.Folder, sources, includes, table.Texts("defines"), table.Texts("flags"))
        {
            Library = table["library"] is { } library ? paths.FindFile(library) : null,
            Compiler = table["compiler"] is { } compiler ? paths.FindProgram(compiler) : null,
        };
    }

    /// <summary>The code that works the host side of a design. A slave may do without any.</summary>
    public static NativeProject ReadGlue(TomlTable? table, TomlTable hdl, PathResolver paths, Role role)
    {
        if (table?["library"] is { } library)
            throw library.Error("a design's glue is built from 'sources'.");
        if (table is not null)
            return Read(table, paths);
        if (role == Role.Slave)
            return new(paths.Folder, Sources: [], Includes: [], Defines: [], Flags: []);
        throw hdl.Header.Error(
            "a master needs glue that works its host side. Name it under [c], as sources = [\"glue.c\"]."
        );
    }

    static string FindSource(TomlEntry source, PathResolver paths)
    {
        if (NativeBuild.IsSource(source.Text))
            return paths.FindFile(source);
        throw source.Error(
            $"'{Words.Excerpt(source.Text)}' is not a .c, .cc, .cpp or .cxx file. "
                + "A header needs only its folder in 'includes', and an object or archive goes in 'flags'."
        );
    }
}
