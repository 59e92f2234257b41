#include "core/session/key_routing.h"

#include "core/base/ascii.h"
#include "core/base/bytes.h"
#include "core/session/launcher.h"

/* The letters are typed with Ctrl. */
static const struct {
    uint32_t code;
    const char *plain, *with_ctrl;
} wordstar_keys[] = {
    {KEY_UP, "E", "W"},       {KEY_DOWN, "X", "Z"},       {KEY_LEFT, "S", "A"},   {KEY_RIGHT, "D", "F"},
    {KEY_PAGE_UP, "R", "QE"}, {KEY_PAGE_DOWN, "C", "QX"}, {KEY_HOME, "QS", "QR"}, {KEY_END, "QD", "QC"},
    {KEY_INSERT, "V", "V"},   {ASCII_DELETE, "G", "T"},
};

static const char *wordstar_letters(Key key)
{
    for (size_t i = 0; i < COUNT(wordstar_keys); i++)
        if (wordstar_keys[i].code == key.code)
            return key.modifiers & KEY_CTRL ? wordstar_keys[i].with_ctrl : wordstar_keys[i].plain;
    return NULL;
}

void route_key(Session *session, Key key)
{
    SavedSessionState *saved = &session->saved;
    if (saved->menu != NO_MENU) {
        launcher_press(session, key);
        return;
    }
    const char *letters = session->settings.wordstar_keys ? wordstar_letters(key) : NULL;
    if (!letters)
        typist_add_key(&saved->typist, key);
    for (; letters && *letters; letters++)
        typist_add_key(&saved->typist, layout_key((uint8_t)*letters, KEY_CTRL));
}

void route_screen_key(Session *session)
{
    Key key;
    if (!screen_keyboard_press(&session->saved.screen_keyboard, session->machine->special_keys, &key))
        return;
    session->saved.input.typing_works = true;
    route_key(session, key);
}

void route_keys(Session *session, KeyQueue *presses)
{
    enum { MAX_KEYS_A_PRESS = 2 };
    while (presses->count && (session->saved.menu != NO_MENU ||
                              session->saved.typist.keys.count + MAX_KEYS_A_PRESS <= KEY_QUEUE_CAPACITY))
        route_key(session, key_queue_pop(presses));
}
