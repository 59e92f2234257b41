#include "core/terminal/editors.h"

#include "core/base/ascii.h"
#include "core/base/bytes.h"

#include <string.h>

/* A mark lies in the program's first bytes, or is printed, or both. Programs for the 8088 are known only by
 * what they print. */
enum { IN_START = 1, PRINTED = 2 };

#define MARK(text, where)                                                                                    \
    {                                                                                                        \
        text, sizeof(text) - 1, where                                                                        \
    }

static const struct {
    const char *text;
    uint8_t length, where;
} marks[] = {
    MARK("MicroPro WordStar", IN_START | PRINTED), /* up to version 3 */
    MARK("WordStar, CP/M", IN_START | PRINTED),
    MARK("Newword", IN_START),
    MARK("NewWord", IN_START),
    MARK("Newstar Software", PRINTED),
    MARK("NewStar Software", PRINTED),
    MARK("TURBO Pascal version", PRINTED), /* version 1 */
    MARK("TURBO Pascal system", PRINTED),
    MARK("TURBO Modula", PRINTED),
    MARK("* dBASE II", PRINTED),
    MARK("VDE", IN_START),
    MARK("VDM", IN_START),
    MARK("ZDE", IN_START),
    MARK("SuperCalc", IN_START),
    MARK("SORCIM CORP", PRINTED),
    MARK("Multiplan", IN_START),
    MARK("MICROSOFT MULTIPLAN", PRINTED),
};

bool editors_watch(EditorWatch *watch, uint8_t byte)
{
    uint8_t *end = watch->recent + EDITOR_RECENT_SIZE, character = byte & ASCII_BITS;
    if (character < ' ' || (character == ' ' && end[-1] == ' '))
        return false;
    memmove(watch->recent, watch->recent + 1, EDITOR_RECENT_SIZE - 1);
    end[-1] = character;
    for (size_t i = 0; i < COUNT(marks); i++)
        if (marks[i].where & PRINTED && (uint8_t)marks[i].text[marks[i].length - 1] == character &&
            memcmp(end - marks[i].length, marks[i].text, marks[i].length) == 0)
            return true;
    return false;
}

/* Under a command processor of the user's, no command is seen to end. So a sign-on counts only as long as the
 * program begins with the same jump. */
void editors_note_sign_on(EditorWatch *watch, const uint8_t start[EDITOR_START_SIZE])
{
    watch->signed_on = true;
    watch->signer = get_le16(start + 1);
}

bool editors_include(const EditorWatch *watch, const uint8_t start[EDITOR_START_SIZE])
{
    for (size_t i = 0; i < COUNT(marks); i++)
        for (size_t at = 0; marks[i].where & IN_START && at + marks[i].length <= EDITOR_START_SIZE; at++)
            if (memcmp(start + at, marks[i].text, marks[i].length) == 0)
                return true;
    return watch->signed_on && (!watch->signer || watch->signer == get_le16(start + 1));
}

void editors_state(EditorWatch *watch, State *state)
{
    state_bytes(state, watch->recent, sizeof watch->recent);
    state_bool(state, &watch->signed_on);
    state_u16(state, &watch->signer);
}
