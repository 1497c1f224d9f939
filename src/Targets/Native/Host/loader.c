/*
 * Gives each case the target's library in its first state. Loading a library takes longer than most cases do. So if all
 * its state is in its own variables, it stays loaded, and a copy of those variables is put back before each case.
 */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <link.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "guard.h"

/* Past this size, copying the variables saves nothing over loading the library. */
#define MOST_BYTES_TO_COPY (1 << 18)

/* The library that stays loaded, if there is one. */
static struct {
    void *library;
    char *variables;
    char *first_values;
    size_t length;
} kept;

/* Where a library's variables are, as its ELF program headers tell. */
struct layout {
    const struct link_map *library;
    int writable_segments;
    bool has_thread_locals;
    char *variables_start;
    char *variables_end;
};

static int count_object(struct dl_phdr_info *object, size_t size, void *count)
{
    (void)object;
    (void)size;
    *(int *)count += 1;
    return 0;
}

/* How many executables and libraries the process has loaded. */
static int count_loaded_objects(void)
{
    int count = 0;
    dl_iterate_phdr(count_object, &count);
    return count;
}

/* Is shown every loaded object, and fills in the layout from the one that is its library. */
static int read_layout(struct dl_phdr_info *object, size_t size, void *result)
{
    (void)size;
    struct layout *layout = result;
    if (object->dlpi_addr != layout->library->l_addr)
        return 0;

    char *read_only_end = NULL;
    for (int i = 0; i < object->dlpi_phnum; i++) {
        const ElfW(Phdr) *segment = &object->dlpi_phdr[i];
        char *start = (char *)object->dlpi_addr + segment->p_vaddr;
        char *end = start + segment->p_memsz;
        if (segment->p_type == PT_TLS) {
            layout->has_thread_locals = true;
        } else if (segment->p_type == PT_GNU_RELRO) {
            read_only_end = end;
        } else if (segment->p_type == PT_LOAD && (segment->p_flags & PF_W)) {
            layout->writable_segments++;
            layout->variables_start = start;
            layout->variables_end = end;
        }
    }

    /* The first part of the writable segment is made read-only once the library is linked. */
    if (read_only_end > layout->variables_start)
        layout->variables_start = read_only_end;
    return 0;
}

/* The compiler gives every library one constructor and one destructor. Any other may keep state on the heap. */
static bool has_own_constructors(const struct link_map *library)
{
    for (const ElfW(Dyn) *entry = library->l_ld; entry->d_tag != DT_NULL; entry++) {
        bool is_size_of_list = entry->d_tag == DT_INIT_ARRAYSZ || entry->d_tag == DT_FINI_ARRAYSZ;
        if (is_size_of_list && entry->d_un.d_val > sizeof(void *))
            return true;
    }
    return false;
}

/* Keeps a library that has just been loaded, if a small copy can hold all its state. */
static void try_to_keep(void *library)
{
    struct layout layout = {0};
    if (dlinfo(library, RTLD_DI_LINKMAP, &layout.library) != 0)
        return;
    dl_iterate_phdr(read_layout, &layout);
    if (layout.writable_segments != 1 || layout.has_thread_locals || has_own_constructors(layout.library))
        return;

    ptrdiff_t length = layout.variables_end - layout.variables_start;
    if (length < 0 || length >= MOST_BYTES_TO_COPY)
        return;
    kept.first_values = malloc(MOST_BYTES_TO_COPY);
    if (!kept.first_values)
        return;

    kept.library = library;
    kept.variables = layout.variables_start;
    kept.length = length;
    memcpy(kept.first_values, kept.variables, kept.length);
}

/* The loader's message begins with the library's path, which is in the cache and means nothing to the user. */
static const char *without_path(const char *message, const char *path)
{
    size_t length = strlen(path);
    if (strncmp(message, path, length) != 0)
        return message;
    const char *rest = message + length;
    return rest + strspn(rest, ": ");
}

/* Gives the library in its first state. If it cannot be loaded, this gives NULL and the failure text says why. */
void *host_load(const char *path)
{
    /* The seed of rand lives in the C library, which is never loaded again. */
    srand(1);
    if (kept.library) {
        memcpy(kept.variables, kept.first_values, kept.length);
        return kept.library;
    }

    int objects_before = count_loaded_objects();
    void *library = dlopen(path, RTLD_NOW);
    if (!library) {
        set_failure_text(without_path(dlerror(), path));
        return NULL;
    }

    /* A library that brought others in with it may keep state in them. */
    if (count_loaded_objects() == objects_before + 1)
        try_to_keep(library);
    return library;
}

void host_unload(void *library)
{
    if (library != kept.library)
        dlclose(library);
    fflush(stdout);
}

/* The offset of an instruction in the library that holds a function, or 0 if it is somewhere else. */
size_t host_offset(void *instruction, void *function)
{
    Dl_info of_instruction;
    Dl_info of_function;
    if (!dladdr(instruction, &of_instruction) || !dladdr(function, &of_function))
        return 0;
    if (of_instruction.dli_fbase != of_function.dli_fbase)
        return 0;
    return (size_t)((char *)instruction - (char *)of_function.dli_fbase);
}
