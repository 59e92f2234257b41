#include "core/media/content/loose_files.h"

#include <stdlib.h>
#include <string.h>

#include "core/base/bytes.h"
#include "core/media/content/file_kinds.h"

enum { MAX_COM_SIZE = 64 * KIB };

void content_add_empty_drive(Content *content)
{
    const char *name = "no-content";
    content->title = path_format("%s", name);
    content_add_files(content, &(FoundFiles){.kind = FILES_OF_NO_CONTENT, .identity = hash_text(0, name)},
                      &(Origin){.path = "", .label = "Files"});
}

static LooseRank rank_of(const char *path, const char *opened)
{
    if (opened && strcmp(path, opened) == 0)
        return RANK_OPENED;
    if (opened && text_equal(path_stem(path).text, path_stem(opened).text))
        return RANK_NAMESAKE;
    if (opened && text_starts_with(path_extension(path), "ov") && strlen(path_extension(path)) == TYPE_LENGTH)
        return RANK_OVERLAY;
    return is_program_name(path) ? RANK_PROGRAM : RANK_OTHER;
}

/* Whether a file that was opened as a program can go on; a .CMD that is none still gets its drive. */
static bool check_program(Content *content, const char *path, Reader file)
{
    bool cpm86 = text_equal(path_extension(path), "cmd");
    if (file.left == 0 || (!cpm86 && file.left > MAX_COM_SIZE)) {
        content_fail(content, path,
                     file.left ? "it is larger than the 64K that a .COM program can have"
                               : "the file is empty");
        return false;
    }
    if (cpm86 && !is_cpm86_program(file)) {
        content_tell(content, "%.100s is not a CP/M-86 program, so it is not run. It is on the drive.",
                     path_name(path));
    } else if (!content->in_playlist) {
        FileName name;
        name_make_legal(path, &name);
        memcpy(content->program.name, name.text, NAME_LENGTH);
        content->program.name[strcspn(content->program.name, " ")] = '\0';
        content->program.cpm86 = cpm86;
    }
    return true;
}

static bool read_member(void *archive, const LooseSource *source, Buffer *bytes, Fault *fault)
{
    return archive_read(archive, source->handle, bytes, fault);
}

static bool check_packed_program(Content *content, Archive *archive, const Member *member)
{
    Buffer file = {0};
    Fault fault;
    bool read = member->size <= LOOSE_MAX_BYTES ? archive_read(archive, member, &file, &fault)
                                                : fault_set(&fault, "it is too large for a program");
    if (!read)
        content_fail(content, member->name, fault.text);
    bool sound = read && check_program(content, member->name, (Reader){file.bytes, file.size});
    buffer_free(&file);
    return sound;
}

void content_add_loose_members(Content *content, Archive *archive, const Origin *origin,
                               const Member *program)
{
    if (program && !check_packed_program(content, archive, program))
        return;
    LooseSetup setup = {.sources = calloc(archive->list.count + 1, sizeof(LooseSource)),
                        .read = read_member,
                        .context = archive};
    uint64_t identity = 0, total = 0;
    for (const Member *member = archive->list.members;
         setup.sources && member < archive->list.members + archive->list.count; member++) {
        if (is_modern_document(member->name) || member->size > DISK_MAX_IMAGE)
            continue;
        identity = hash_text(identity ^ (member->size << 32 | member->crc), member->name);
        total += member->size <= LOOSE_MAX_BYTES ? member->size : 0;
        setup.sources[setup.count++] =
            (LooseSource){.path = member->name,
                          .handle = member,
                          .size = member->size,
                          .rank = rank_of(member->name, program ? program->name : NULL)};
    }
    if (setup.count == 0)
        content_fail(
            content, origin->path,
            path_format(
                "the %s holds no disk image within the limit of 32 MiB, and no file for CP/M (archives "
                "within it are not opened)",
                archive->type->name)
                .text);
    else if (content_count_unpacked(content, origin->path, total))
        content_add_files(content, &(FoundFiles){FILES_OF_ARCHIVE, setup, identity, 0, 0}, origin);
    free(setup.sources);
}

typedef struct Neighbourhood {
    const HostFiles *files;
    Path folder;
} Neighbourhood;

static bool read_neighbour(void *context, const LooseSource *source, Buffer *bytes, Fault *fault)
{
    const Neighbourhood *place = context;
    return host_read(place->files, path_format("%s%s", place->folder.text, source->path).text,
                     LOOSE_MAX_BYTES, bytes, fault);
}

/* Frontends may keep their states beside the content, and these would then end up in each other. */
static bool is_for_the_host(const char *name)
{
    return is_litter(name) || is_modern_document(name) || strstr(name, ".state") || strstr(name, ".srm");
}

/* Returns a hash of their names and sizes. Version 1 named saves by it, so it can never change. */
static uint32_t find_neighbours(const Neighbourhood *place, const Listing *listing, const char *opened,
                                LooseSetup *setup)
{
    static const LooseRank hashed_in_turn[] = {RANK_NAMESAKE, RANK_PROGRAM, RANK_OTHER};
    uint64_t hash = 0;
    for (size_t turn = 0; turn < COUNT(hashed_in_turn); turn++) {
        for (size_t i = 0; i < listing->count && setup->count < LOOSE_MAX_SOURCES; i++) {
            const char *name = listing->names[i];
            LooseRank rank = rank_of(name, opened);
            if ((rank == RANK_OVERLAY ? RANK_OTHER : rank) != hashed_in_turn[turn] || is_for_the_host(name))
                continue;
            int64_t size =
                place->files->size(place->files->context, path_format("%s%s", place->folder.text, name).text);
            if (size < 0)
                continue;
            hash = hash_text(hash ^ (uint64_t)size, name);
            setup->sources[setup->count++] =
                (LooseSource){.path = name, .size = (uint64_t)size, .rank = rank};
        }
    }
    return (uint32_t)hash;
}

static void add_with_neighbours(Content *content, const Origin *origin, Reader program)
{
    Neighbourhood place = {content->setup.files, path_folder(origin->path)};
    Listing listing = host_list(place.files, place.folder.text, LIST_FILES);
    LooseSetup setup = {.sources = calloc(listing.count + 1, sizeof(LooseSource)),
                        .bystanders = true,
                        .read = read_neighbour,
                        .context = &place};
    if (setup.sources) {
        const char *name = path_name(origin->path);
        setup.sources[setup.count++] = (LooseSource){.path = name, .size = program.left, .rank = RANK_OPENED};
        uint32_t neighbours = find_neighbours(&place, &listing, name, &setup);
        uint64_t identity = hash_bytes(1, program.at, program.left);
        content_add_files(content, &(FoundFiles){FILES_BESIDE_PROGRAM, setup, identity, neighbours, 0},
                          origin);
    } else {
        content_refuse(content, origin->path, "there is not enough memory");
    }
    free(setup.sources);
    listing_free(&listing);
}

void content_add_program(Content *content, const Origin *origin)
{
    Buffer file = {0};
    Fault fault;
    if (!host_read(content->setup.files, origin->path, LOOSE_MAX_BYTES, &file, &fault))
        content_fail(content, origin->path, fault.text);
    else if (check_program(content, origin->path, (Reader){file.bytes, file.size}))
        add_with_neighbours(content, origin, (Reader){file.bytes, file.size});
    buffer_free(&file);
}
