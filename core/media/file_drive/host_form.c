#include "core/media/file_drive/host_form.h"

#include <string.h>

static bool is_ascii(Reader text)
{
    uint8_t bits = 0;
    for (size_t i = 0; i < text.left; i++)
        bits |= text.at[i];
    return bits <= INT8_MAX;
}

size_t host_form_make(HostForm *form, Reader records, uint64_t hash)
{
    *form = (HostForm){.hash = hash};
    const uint8_t *end = records.left ? memchr(records.at, END_OF_TEXT, records.left) : NULL;
    size_t size = end ? (size_t)(end - records.at) : 0, padding = records.left - size, tail_size = padding;
    if (!end || padding > MAX_PADDING || memchr(records.at, 0, size))
        return records.left;
    while (tail_size > 1 && end[tail_size - 1] == end[tail_size - 2])
        tail_size--;
    /* Other bytes after the Ctrl-Z are what a buffer happened to hold, but only if this is a text. */
    if (tail_size > RECORD_SIZE ||
        (tail_size > 1 && (size == 0 || (end[-1] != '\n' && !is_ascii((Reader){records.at, size})))))
        return records.left;
    if (tail_size > 1 || padding >= RECORD_SIZE) {
        form->padding = (uint32_t)padding;
        form->tail_size = (uint32_t)tail_size;
        memcpy(form->tail, end, tail_size);
    }
    return size;
}

bool host_form_restore(const HostForm *form, Buffer *bytes, uint64_t hash)
{
    if (hash == form->hash)
        return true;
    size_t size = bytes->size;
    bool has_padding = form->tail_size && form->tail_size <= form->padding;
    uint8_t *padding = has_padding ? buffer_extend(bytes, form->padding) : NULL;
    if (!padding)
        return false;
    memset(padding, form->tail[form->tail_size - 1], form->padding);
    memcpy(padding, form->tail, form->tail_size);
    if (packing_hash(bytes) == form->hash)
        return true;
    bytes->size = size;
    return false;
}
