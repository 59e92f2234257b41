#include "core/media/directory/names.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "core/base/bytes.h"
#include "core/base/path.h"
#include "core/base/text.h"

static size_t trimmed_length(const char *field, size_t length)
{
    while (length && field[length - 1] == ' ')
        length--;
    return length;
}

NameText name_for_people(const FileName *name)
{
    NameText shown;
    size_t length = 0, stem = trimmed_length(name->text, NAME_LENGTH);
    for (size_t i = 0; i < NAME_LENGTH + trimmed_length(name->text + NAME_LENGTH, TYPE_LENGTH); i++) {
        if (i == NAME_LENGTH)
            shown.text[length++] = '.';
        if (i < stem || i >= NAME_LENGTH)
            shown.text[length++] = (char)(name->text[i] >= ' ' && name->text[i] <= '~' ? name->text[i] : '?');
    }
    shown.text[length] = '\0';
    return shown;
}

/* Windows opens a device for these, whatever the folder and the type. */
static bool is_device(const char *stem, size_t length)
{
    static const char *const plain[] = {"CON", "PRN", "AUX", "NUL", "CLOCK$", "CONIN$", "CONOUT$"};
    char text[NAME_LENGTH + 1] = "";
    memcpy(text, stem, length);
    bool numbered = length == 4 && text[3] >= '0' && text[3] <= '9';
    return text_among(text, plain, COUNT(plain)) ||
           (numbered && (text_starts_with(text, "COM") || text_starts_with(text, "LPT")));
}

static bool is_letter_or_digit(char c)
{
    return (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9');
}

static char *add_escaped(char *out, const char *field, size_t length, bool escape_first)
{
    for (size_t i = 0; i < length; i++) {
        char c = field[i];
        if ((is_letter_or_digit(c) || (c && strchr("!#$&'()+-@^_`{}~", c))) && !(escape_first && i == 0))
            *out++ = c;
        else
            out += snprintf(out, sizeof "%FF", "%%%02X", (uint8_t)c);
    }
    *out = '\0';
    return out;
}

NameText name_for_host(const FileName *name)
{
    NameText path;
    char *out = path.text;
    size_t stem = trimmed_length(name->text, NAME_LENGTH),
           type = trimmed_length(name->text + NAME_LENGTH, TYPE_LENGTH);
    if (name->user)
        out += snprintf(out, sizeof path.text, "user%u/", name->user);
    /* A plain USER3 would be taken for that user's folder. */
    bool reserved = is_device(name->text, stem) || (!type && memcmp(name->text, "USER", 4) == 0 && stem > 4 &&
                                                    name->text[4] >= '0' && name->text[4] <= '9');
    out = add_escaped(out, name->text, stem ? stem : 1, reserved);
    if (type) {
        *out++ = '.';
        add_escaped(out, name->text + NAME_LENGTH, type, false);
    }
    return path;
}

static const char *take_unescaped(const char *in, char *field, size_t max)
{
    for (size_t i = 0; i < max && *in && *in != '.'; i++) {
        if (in[0] == '%' && in[1] && in[2]) {
            const char digits[] = {in[1], in[2], '\0'};
            field[i] = (char)(strtoul(digits, NULL, 16) & INT8_MAX);
            in += 3;
        } else {
            field[i] = (char)(ascii_upper((uint8_t)*in++) & INT8_MAX);
        }
    }
    return in;
}

bool name_from_host(const char *path, FileName *name)
{
    const char *in = path_name(path);
    unsigned long user = in != path && text_starts_with(path, "user") ? strtoul(path + 4, NULL, 10) : 0;
    name->user = (uint8_t)(user <= MAX_USER ? user : 0);
    memset(name->text, ' ', sizeof name->text);
    in = take_unescaped(in, name->text, NAME_LENGTH);
    if (*in == '.')
        take_unescaped(in + 1, name->text + NAME_LENGTH, TYPE_LENGTH);
    return text_equal(name_for_host(name).text, path);
}

/* A hyphen stands in for what is `barred` or beyond ASCII. */
static bool fill_field(char *field, size_t max, const char *text, const char *end, const char *barred)
{
    size_t length = 0;
    bool exact = true;
    for (; text < end; text++) {
        char c = (char)ascii_upper((uint8_t)*text);
        bool legal = c > ' ' && c <= '~' && !strchr(barred, c);
        bool dropped = c == ' ' || ((uint8_t)c & 0xC0) == 0x80 || length == max;
        if (!dropped)
            field[length++] = (char)(legal ? c : '-');
        exact &= legal && !dropped;
    }
    return exact;
}

static bool make_name(const char *host_name, FileName *name, const char *barred)
{
    const char *start = path_name(host_name), *end = start + strlen(start), *dot = strrchr(start, '.');
    name->user = 0;
    memset(name->text, ' ', sizeof name->text);
    bool exact = fill_field(name->text, NAME_LENGTH, start, dot ? dot : end, barred);
    if (dot)
        exact &= fill_field(name->text + NAME_LENGTH, TYPE_LENGTH, dot + 1, end, barred);
    if (name->text[0] != ' ')
        return exact;
    name->text[0] = '-';
    return false;
}

bool name_make_legal(const char *host_name, FileName *name)
{
    return make_name(host_name, name, "*.?");
}

bool name_make_typeable(const char *host_name, FileName *name)
{
    return make_name(host_name, name, "*.?\",:;<=>[]_|");
}

void name_add_number(FileName *name, uint32_t number)
{
    char suffix[NAME_LENGTH];
    size_t length = (size_t)snprintf(suffix, sizeof suffix, "~%u", number % 1000000);
    size_t stem = trimmed_length(name->text, NAME_LENGTH);
    memcpy(name->text + (stem + length > NAME_LENGTH ? NAME_LENGTH - length : stem), suffix, length);
}

bool name_has_type(const FileName *name, const char *type)
{
    return memcmp(name->text + NAME_LENGTH, type, TYPE_LENGTH) == 0;
}

NameText name_make_safe(const char *text)
{
    NameText safe;
    bool utf8 = text_is_utf8((Reader){(const uint8_t *)text, strlen(text)});
    size_t length = 0;
    for (; text[length] && length < sizeof safe.text - 1; length++) {
        uint8_t c = (uint8_t)text[length];
        bool kept = c > INT8_MAX ? utf8 : c >= ' ' && c < INT8_MAX && !strchr("\"*./:<>?\\|", c);
        safe.text[length] = (char)(kept ? c : '_');
    }
    while (utf8 && ((uint8_t)text[length] & 0xC0) == 0x80) /* not in the middle of a character */
        length--;
    safe.text[length] = '\0';
    return safe;
}
