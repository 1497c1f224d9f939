/*
 * Gives each case a library in its first state. Loading one takes longer than most cases do, so where all its state is
 * in its own variables, a copy of those is put back instead.
 */
#include <link.h>

static struct { void *library; char *start, *copy; size_t length; } kept;

struct survey { struct link_map *map; int objects, segments; bool has_more_state; char *start, *end; };

static int look_at(struct dl_phdr_info *object, size_t size, void *data)
{
    struct survey *survey = data;
    char *read_only_end = NULL;
    (void)size;
    survey->objects++;
    if (!survey->map || object->dlpi_addr != survey->map->l_addr)
        return 0;
    for (const ElfW(Phdr) *part = object->dlpi_phdr; part < object->dlpi_phdr + object->dlpi_phnum; part++) {
        char *start = (char *)object->dlpi_addr + part->p_vaddr;
        survey->has_more_state |= part->p_type == PT_TLS;
        if (part->p_type == PT_GNU_RELRO)
            read_only_end = start + part->p_memsz;
        if (part->p_type == PT_LOAD && part->p_flags & PF_W) {
            survey->segments++;
            survey->start = start;
            survey->end = start + part->p_memsz;
        }
    }
    if (read_only_end > survey->start)
        survey->start = read_only_end;

    /* The compiler adds one constructor and one destructor. Any other may use the heap. */
    for (const ElfW(Dyn) *entry = survey->map->l_ld; entry->d_tag != DT_NULL; entry++)
        survey->has_more_state |= (entry->d_tag == DT_INIT_ARRAYSZ || entry->d_tag == DT_FINI_ARRAYSZ) && entry->d_un.d_val > sizeof(void *);
    return 0;
}

static void *load_afresh(const char *path)
{
    enum { MOST_KEPT = 1 << 18 };
    struct survey before = {0}, after = {0};
    if (kept.library) {
        memcpy(kept.start, kept.copy, kept.length);
        return kept.library;
    }
    dl_iterate_phdr(look_at, &before);
    void *library = dlopen(path, RTLD_NOW);
    if (!library || dlinfo(library, RTLD_DI_LINKMAP, &after.map) != 0)
        return library;
    dl_iterate_phdr(look_at, &after);

    /* A library that brought others in with it may keep state in them. */
    bool is_alone = after.objects == before.objects + 1 && after.segments == 1 && !after.has_more_state;
    if (is_alone && after.end >= after.start && after.end - after.start < MOST_KEPT && (kept.copy = malloc(MOST_KEPT))) {
        kept.library = library;
        kept.start = after.start;
        kept.length = after.end - after.start;
        memcpy(kept.copy, kept.start, kept.length);
    }
    return library;
}

static void unload(void *library)
{
    if (library != kept.library)
        dlclose(library);
}
