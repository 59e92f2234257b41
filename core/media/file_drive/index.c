#include "core/media/file_drive/index.h"

#include <string.h>

#include "core/media/saves/lines.h"

enum { ATTRIBUTES_SPARSE = 0x8000, MAX_ENTRIES = 4 * LOOSE_MAX_SOURCES };

const char index_name[] = "warmboot.index";
static const char heading[] = "warmboot index 2";

bool index_is_former(const char *text)
{
    return !text_starts_with(text, heading);
}

static HostForm parse_form(const char *value)
{
    HostForm form = {.hash = lines_number(value)};
    const char *padding = strchr(value, ':'), *tail = padding ? strchr(padding + 1, ':') : NULL;
    if (tail && lines_number(padding + 1) <= MAX_PADDING) {
        form.padding = (uint32_t)lines_number(padding + 1);
        form.tail_size = (uint32_t)lines_bytes(tail + 1, form.tail, sizeof form.tail);
    }
    return form;
}

static void parse_value(IndexEntry *entry, const char *key, const char *value)
{
    uint64_t number = lines_number(value);
    if (strcmp(key, "erased") == 0) {
        entry->erased = number;
    } else if (strcmp(key, "attributes") == 0) {
        entry->traits.attributes = (uint16_t)(number & (ATTRIBUTES_SPARSE - 1));
        entry->traits.sparse = number & ATTRIBUTES_SPARSE;
    } else if (strcmp(key, "written") == 0) {
        lines_bytes(value, entry->traits.written, sizeof entry->traits.written);
    } else if (strcmp(key, "over") == 0) {
        entry->over = number;
    } else if (strcmp(key, "put") == 0) {
        entry->put = number;
    } else if (strcmp(key, "saved") == 0) {
        entry->saved = parse_form(value);
    } else if (strcmp(key, "coming") == 0) {
        entry->coming = parse_form(value);
    }
}

void index_parse(NameTable *index, char *text, const Renaming *renaming)
{
    for (char *line; index->count < MAX_ENTRIES && (line = text_next_line(&text)) != NULL;) {
        const char *key = lines_take_word(&line), *value = lines_take_word(&line);
        FileName name;
        if (strcmp(key, "warmboot") == 0 || !name_from_host(text_trim(line), &name))
            continue;
        name = renaming_apply(renaming, &name);
        IndexEntry *entry = name_table_get(index, &name, sizeof *entry);
        if (entry)
            parse_value(entry, key, value);
    }
}

/* An index may have thousands of lines and is written within a frame, so this does without printf. */
static void add_text(Buffer *text, const char *words)
{
    buffer_add(text, words, strlen(words));
}

static void add_number(Buffer *text, uint64_t number)
{
    char digits[2 * sizeof number], *first = digits + sizeof digits;
    do
        *--first = "0123456789abcdef"[number & 0xF];
    while (number >>= 4);
    buffer_add(text, first, (size_t)(digits + sizeof digits - first));
}

static void end_line(Buffer *text, const NameText *name)
{
    buffer_add_byte(text, ' ');
    add_text(text, name->text);
    buffer_add_byte(text, '\n');
}

static void print_line(Buffer *text, const char *key, uint64_t number, const HostForm *form,
                       const NameText *name)
{
    if (number == 0)
        return;
    add_text(text, key);
    add_number(text, number);
    if (form && form->tail_size) {
        buffer_add_byte(text, ':');
        add_number(text, form->padding);
        buffer_add_byte(text, ':');
        lines_add_bytes(text, form->tail, form->tail_size);
    }
    end_line(text, name);
}

static void print_entry(Buffer *text, const IndexEntry *entry)
{
    const Traits *traits = &entry->traits;
    NameText name = name_for_host(&entry->name);
    print_line(text, "erased ", entry->erased, NULL, &name);
    print_line(text, "attributes ", traits->attributes | (traits->sparse ? ATTRIBUTES_SPARSE : 0U), NULL,
               &name);
    size_t written = traits->sparse ? sizeof traits->written : 0;
    while (written && !traits->written[written - 1])
        written--;
    if (written) {
        add_text(text, "written ");
        lines_add_bytes(text, traits->written, written);
        end_line(text, &name);
    }
    if (entry->put || entry->saved.hash || entry->coming.hash)
        print_line(text, "over ", entry->over, NULL, &name);
    print_line(text, "put ", entry->put, NULL, &name);
    print_line(text, "saved ", entry->saved.hash, &entry->saved, &name);
    print_line(text, "coming ", entry->coming.hash, &entry->coming, &name);
}

bool index_print(const NameTable *index, Buffer *text)
{
    lines_add(text, "%s\n", heading);
    size_t start = text->size;
    for (size_t i = 0; i < index->count; i++)
        print_entry(text, index->items[i]);
    return text->size > start;
}
